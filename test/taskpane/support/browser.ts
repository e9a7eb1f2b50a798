import { AddinBrowser } from "../../excel/browser";
import { idle } from "./driver";

/** Gives a test file one Chromium, and the ways to open the built pane in it. */
export function usingBrowser() {
  let browser: AddinBrowser;
  beforeAll(async () => (browser = await AddinBrowser.start()));
  afterEach(() => browser.closePages());
  afterAll(() => browser.stop());
  return {
    browser: () => browser,
    async inExcel(...how: Parameters<AddinBrowser["openInExcel"]>) {
      const opened = await browser.openInExcel(...how);
      await idle(opened.page);
      return opened;
    },
    async plain(...how: Parameters<AddinBrowser["openPlain"]>) {
      const page = await browser.openPlain(...how);
      await idle(page);
      return page;
    },
  };
}
