import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The built add-in. GEXP_WEB points the tests at another build. */
export const BUILT = process.env.GEXP_WEB ?? join(__dirname, "../../dist/web");

/** What Excel is told of the custom functions. */
export function builtFunctions(folder = BUILT) {
  return JSON.parse(readFileSync(join(folder, "functions.json"), "utf8"));
}
