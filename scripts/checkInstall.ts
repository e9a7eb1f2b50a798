/** Packs the built package, installs the tarball into an empty folder, and uses it there as a newcomer would. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as source from "../src";
import { isWrittenByGexp } from "../src/hosts/file/write";

const folder = mkdtempSync(join(tmpdir(), "gexp-install-"));
const node = (args: string[], cwd = folder) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });

function npm(args: string[], cwd = folder): string {
  // Through Node, since on Windows npm is a batch file that would need a shell.
  assert(process.env.npm_execpath, "Run this with: npm run check-install");
  return node([process.env.npm_execpath, "--loglevel=error", ...args], cwd);
}

const gexp = (...args: string[]) => npm(["exec", "--no", "--", "gexp", ...args]);

function install(): void {
  npm(["pack", "--ignore-scripts", "--pack-destination", folder], process.cwd());
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  npm(["install", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`]);
}

function checkCommands(): void {
  const example = join("examples", "expansion.xlsx");
  const answerOf = (json: string) => {
    const { presentValue, path } = JSON.parse(json) as { presentValue: number; path: string[] };
    assert(presentValue > 0 && path.length > 0, "gexp solve gave no plan.");
    return { presentValue, path };
  };
  assert.deepEqual(
    answerOf(gexp("solve", join("node_modules", "gexp", example), "--json", "--out", "results.xlsx")),
    answerOf(node(["dist/node/cli/main.js", "solve", example, "--json"], process.cwd())),
  );
  assert(isWrittenByGexp(readFileSync(join(folder, "results.xlsx"))), "gexp solve wrote no results.");

  gexp("deploy", "--url", "https://tools.example.com/gexp/", "--out", "site");
  assert(existsSync(join(folder, "site", "taskpane.html")), "gexp deploy wrote no pane.");
}

/** Some dependencies are loaded only when needed, so a missing one would otherwise hide. */
function checkDependencies(): void {
  const built = join(folder, "node_modules", "gexp", "dist", "node");
  const modules = readdirSync(built, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
  const needed = modules.flatMap((file) => [
    ...readFileSync(join(built, file), "utf8").matchAll(/require\("([^."][^"]*)"\)/g),
  ]);
  node(["--eval", [...new Set(needed.map(([call]) => call))].join(";")]);
}

function checkLibrary(): void {
  const names = Object.keys(source).join(", ");
  writeFileSync(join(folder, "use.mts"), `import { ${names} } from "gexp";\nexport const all = [${names}];\n`);
  node([require.resolve("typescript/bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.mts"]);
  node(["use.mjs"]);
}

try {
  install();
  checkCommands();
  checkDependencies();
  checkLibrary();
  console.log("The packed package installs, solves, deploys and has its types.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
