import { execFileSync } from "node:child_process";
import { type Browser, chromium } from "playwright-core";

/** Nothing but loopback resolves, so that even a request that slipped past the harness would go nowhere. */
const ARGS = [
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--disable-background-networking",
  "--disable-component-update",
  "--no-pings",
];

/** The package is an ES module, which jest cannot load, so another process unpacks it. */
function packagedChromium(): string {
  const script = 'import("@sparticuz/chromium").then((m) => m.default.executablePath()).then(console.log)';
  return execFileSync(process.execPath, ["-e", script], { cwd: __dirname, encoding: "utf8" }).trim();
}

/** Chromium from npm on Linux x64; elsewhere, an installed Chrome or Edge. */
export async function launchChromium(): Promise<Browser> {
  if (process.platform === "linux" && process.arch === "x64") {
    return chromium.launch({ executablePath: packagedChromium(), args: ARGS });
  }
  return chromium
    .launch({ channel: "chrome", args: ARGS })
    .catch(() => chromium.launch({ channel: "msedge", args: ARGS }));
}
