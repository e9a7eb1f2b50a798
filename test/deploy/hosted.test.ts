import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as sheetJs from "@e965/xlsx";
import { deploy, parseAddress } from "../../src/deploy/deploy";
import { isWrittenByGexp } from "../../src/hosts/file/write";
import { AddinBrowser, contentsOfFile } from "../excel/browser";
import { button, press, see } from "../taskpane/support/driver";
import { SITE } from "./built";

const STUDY = "test/fixtures/core/expansion.xlsx";
const PATH = "/tools/planning/gexp/";

let folder, browser;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "gexp-"));
  deploy(SITE, parseAddress(`https://example.com${PATH}`), folder);
  browser = await AddinBrowser.start({ folder, path: PATH });
});
afterEach(() => browser.closePages());
afterAll(async () => {
  await browser.stop();
  rmSync(folder, { recursive: true });
});

describe("a deployed folder, served from a sub-path,", () => {
  test("solves in Excel and writes the plan", async () => {
    const { excel, page } = await browser.openInExcel(contentsOfFile(STUDY));
    await press(page, "Solve");
    await see(page, /GEXP Plan/);
    expect(excel.sheetNames).toContain("GEXP Plan");
  });

  test.each(["xlsx", "xls"])("reads an %s file in a plain browser, and gives a results workbook", async (ending) => {
    const book = sheetJs.readFile(STUDY);
    const buffer = ending === "xlsx" ? readFileSync(STUDY) : sheetJs.write(book, { type: "buffer", bookType: "xls" });
    const page = await browser.openPlain();
    await page.locator("input[type=file]").setInputFiles({ name: `study.${ending}`, mimeType: "", buffer });
    await press(page, "Solve");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download as a workbook").click(),
    ]);
    expect(isWrittenByGexp(readFileSync(await download.path()))).toBe(true);
  });
});

describe("the pages' content security policy", () => {
  const WAYS = ["/fetch", "/frame", "/image", "/script", "/style"];
  let elsewhere, heard;
  beforeEach(async () => {
    heard = [];
    elsewhere = createServer((request, response) => response.end(void heard.push(request.url)));
    await once(elsewhere.listen(0, "127.0.0.1"), "listening");
  });
  afterEach(() => elsewhere.close());

  /** Has the page ask our second server for something in each way, and waits until each has loaded or failed. */
  async function reachOut(page) {
    const origin = `http://127.0.0.1:${elsewhere.address().port}`;
    // The harness would otherwise stop these itself, and the policy would go untested.
    await page.route(`${origin}/*`, (route) => route.continue());
    await page.evaluate(async (origin) => {
      const add = (tag, properties) =>
        new Promise((done) =>
          document.body.append(Object.assign(document.createElement(tag), { onload: done, onerror: done }, properties)),
        );
      await Promise.allSettled([
        fetch(`${origin}/fetch`, { method: "POST", body: "costs", mode: "no-cors" }),
        add("iframe", { src: `${origin}/frame` }),
        add("img", { src: `${origin}/image` }),
        add("script", { src: `${origin}/script` }),
        add("link", { rel: "stylesheet", href: `${origin}/style` }),
      ]);
    }, origin);
  }

  test("lets nothing reach another site from Excel, while office.js works", async () => {
    const { page } = await browser.openInExcel(contentsOfFile(STUDY));
    await reachOut(page);
    const sheet = await page.evaluate(() =>
      Office.onReady()
        .then(() => Excel.run((context) => context.sync(context.workbook.worksheets.getItem("costs").load("name"))))
        .then(({ name }) => name),
    );
    expect([heard, sheet]).toEqual([[], "Costs"]);
    await expect(browser.closePages()).rejects.toThrow(/Content.Security.Policy/);
  });

  test("lets nothing reach another site from a plain browser", async () => {
    await reachOut(await browser.openPlain());
    expect(heard).toEqual([]);
    await expect(browser.closePages()).rejects.toThrow(/Content.Security.Policy/);
  });

  test("is what stops them: with it switched off, each request arrives", async () => {
    await reachOut(await browser.openPlain({ bypassCSP: true }));
    expect(heard.sort()).toEqual(WAYS);
  });
});
