/** Builds the command line and library into dist/node, and the add-in into dist/web, side by side. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, rmSync } from "node:fs";
import { bin } from "../package.json";

async function succeeds(tool: string, ...args: string[]): Promise<boolean> {
  const [status] = await once(spawn(process.execPath, [require.resolve(tool), ...args], { stdio: "inherit" }), "exit");
  return status === 0;
}

async function buildNode(): Promise<boolean> {
  // tsc leaves behind what it once made of files that are gone.
  rmSync("dist/node", { recursive: true, force: true });
  const built = await succeeds("typescript/bin/tsc", "--project", "tsconfig.node.json");
  if (built) chmodSync(bin.gexp, 0o755);
  return built;
}

void Promise.all([buildNode(), succeeds("webpack/bin/webpack.js")]).then((built) => {
  if (built.includes(false)) process.exitCode = 1;
});
