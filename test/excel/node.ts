import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { createContext, runInContext, Script } from "node:vm";
import { SimulatedExcel } from "./excel";
import type { Contents } from "./load";
import { EXTERNAL_SCRIPT, OFFICE_JS_FOLDER, officeJsFile } from "./officeJs";

export { contentsOfFile } from "./load";

const OFFICE_JS = `${OFFICE_JS_FOLDER}office.js`;
const GLOBALS = ["Office", "Excel", "OfficeExtension", "CustomFunctions"];
const compiled = new Map<string, Script>();
let closeLast: (() => Promise<string[]>) | null = null;

function runFile(url: string, window: object): void {
  const file = officeJsFile(url);
  if (!compiled.has(file)) compiled.set(file, new Script(readFileSync(file, "utf8"), { filename: file }));
  compiled.get(file).runInContext(window);
}

/** As much of a browser as office.js needs. Its timers are kept, so that closing leaves none running. */
function createWindow(timers: Set<NodeJS.Timeout>) {
  const kept = (timer: NodeJS.Timeout) => (timers.add(timer), timer);
  const head = {
    appendChild: (script) =>
      window.setTimeout(() => {
        runFile(script.src, window);
        script.onload?.();
      }),
  };
  const scripts = [{ src: OFFICE_JS, getAttribute: () => null }];
  const window = createContext({
    console,
    setTimeout: (run, ms, ...args) => kept(setTimeout(run, ms, ...args)),
    setInterval: (run, ms) => kept(setInterval(run, ms)),
    clearTimeout: (timer) => clearTimeout(timer),
    clearInterval: (timer) => clearInterval(timer),
    performance: { now: () => performance.now() },
    location: { href: "https://localhost/taskpane.html", search: "", hash: "", protocol: "https:" },
    history: {},
    name: "",
    navigator: { userAgent: "Node" },
    addEventListener() {},
    document: {
      readyState: "complete",
      head,
      body: head,
      getElementsByTagName: (tag: string) => (tag === "script" ? scripts : [head]),
      createElement: () => ({ setAttribute() {} }),
      addEventListener() {},
    },
  });
  runInContext("var window = this, self = this, top = this, parent = this;", window);
  return window;
}

/**
 * Opens a workbook in a simulated Excel, runs Microsoft's office.js over it, and makes `Excel`, `Office` and the rest
 * global. For custom functions, give their metadata, and a `register` to run where the add-in's own script would.
 */
export async function openExcel(
  contents: Contents = {},
  addin: { functions?: object; register?: () => void } = {},
): Promise<SimulatedExcel> {
  await closeExcel();
  const excel = new SimulatedExcel(contents);
  const timers = new Set<NodeJS.Timeout>();
  const window = createWindow(timers);
  let isOpen = true;
  window.simulatedExecute = async (body: string, flags: number) => {
    const answer = await excel.host.execute(body, flags);
    return new Promise((resolve) => isOpen && setImmediate(resolve, answer));
  };
  excel.host.deliver = (entries) => setImmediate(() => isOpen && window.simulatedDeliver(entries));
  excel.host.functions = addin.functions ?? { functions: [] };
  closeLast = async () => {
    // What the add-in is in the middle of would otherwise carry on in the next test's Excel.
    for (let seen = -1; seen !== excel.host.requests.length; await pause(5)) seen = excel.host.requests.length;
    isOpen = false;
    timers.forEach((timer) => clearTimeout(timer));
    return excel.host.misuses;
  };

  runInContext(EXTERNAL_SCRIPT, window);
  runFile(OFFICE_JS, window);
  for (const name of GLOBALS) Object.defineProperty(globalThis, name, { get: () => window[name], configurable: true });
  addin.register?.();
  await window.Office.onReady();
  await excel.settled();
  return excel;
}

/** Closes the Excel that is open, and throws if the add-in misused it. Call it after each test. */
export async function closeExcel(): Promise<void> {
  const misuses = (await closeLast?.()) ?? [];
  closeLast = null;
  if (misuses.length > 0) throw new Error(misuses.join("\n"));
}
