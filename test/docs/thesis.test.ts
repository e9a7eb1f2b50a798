import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(__dirname, "../..");
const page = readFileSync(join(root, "docs/thesis.md"), "utf8");
const rows = page.split("\n").filter((line) => /^\| \d\.\d/.test(line));

describe("the page that maps the thesis to GEXP", () => {
  test("has a row with a test for each of its sections", () => {
    const tested = rows.filter((row) => row.includes(".test.ts")).flatMap((row) => row.split("|")[1].match(/\d\.\d/g));
    const sections = Object.entries({ 2: 8, 3: 6, 4: 3 }).flatMap(([chapter, count]) =>
      Array.from({ length: count }, (_, at) => `${chapter}.${at + 1}`),
    );
    expect([...new Set(tested)].sort()).toEqual(sections);
  });

  test("names only files that exist", () => {
    const files = page.match(/(?<=`)(src|test|examples)\/[^`]+/g);
    expect(files.length).toBeGreaterThan(rows.length);
    expect(files.filter((file) => !existsSync(join(root, file)))).toEqual([]);
  });
});
