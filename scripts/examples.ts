// Writes examples/*.xlsx from src/examples. A test checks that the two agree.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { EXAMPLES } from "../src/examples";
import { writeWorkbook } from "../src/hosts/file/write";

async function main(): Promise<void> {
  for (const example of EXAMPLES) {
    const file = join(__dirname, "..", "examples", `${example.id}.xlsx`);
    await writeFile(file, await writeWorkbook(example.sheets()));
    console.log(`Wrote ${file}`);
  }
}

void main();
