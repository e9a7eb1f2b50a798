import { createHash } from "node:crypto";
import { InputError } from "../common/problem";
import { checkOutput, saveOutput } from "../hosts/file/disk";

/** Writes the program and its starting solution, both or neither, and returns their paths. */
export function saveProgram(
  path: string,
  lp: string,
  solution: string,
  rules: { inputs: string[]; force: boolean },
): string[] {
  if (!/\.lp$/i.test(path)) throw new InputError(`--out writes a program in LP format, so ${path} must end in .lp.`);
  const files = [
    { path, text: lp, comment: "\\" },
    { path: path.replace(/lp$/i, "sol"), text: solution, comment: "#" },
  ].map((file) => ({
    ...file,
    rules: { ...rules, isOurs: (bytes: Uint8Array) => isSealed(Buffer.from(bytes).toString(), file.comment) },
  }));
  for (const file of files) checkOutput(file.path, file.rules);
  for (const file of files) saveOutput(file.path, Buffer.from(sealed(file.text, file.comment)), file.rules);
  return files.map((file) => file.path);
}

/** A first line by which GEXP knows its own file, as long as nobody has edited it. */
function sealed(text: string, comment: string): string {
  return `${comment} GEXP ${createHash("sha256").update(text).digest("hex").slice(0, 16)}\n${text}`;
}

function isSealed(text: string, comment: string): boolean {
  return text === sealed(text.slice(text.indexOf("\n") + 1), comment);
}
