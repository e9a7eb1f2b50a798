import { AddinBrowser } from "../excel/browser";
import { PATH, presentValue, STUDY, YEARS } from "./study";

let browser;
beforeAll(async () => (browser = await AddinBrowser.start()));
afterEach(() => browser.closePages());
afterAll(() => browser.stop());

describe("the built add-in in Chromium", () => {
  test.each([
    ["open", false],
    ["closed", true],
  ])("with the pane %s, OPTPATH follows a cost, a precedent and a name", async (_, paneClosed) => {
    const { excel } = await browser.openInExcel(STUDY, { paneClosed });
    async function pathAfter(edit) {
      edit();
      await excel.settled();
      const [years, ...rest] = excel.spill("Calls!A1");
      expect(years).toEqual(YEARS);
      return rest;
    }
    // Typed before the add-in has loaded, as in a workbook that is being opened.
    expect(await pathAfter(() => excel.type("Calls!A1", "=GEXP.OPTPATH()"))).toEqual([PATH]);
    excel.type("Calls!H1", 500);
    expect(await pathAfter(() => excel.type("Costs!B2", "=Calls!H1"))).toEqual([["Large", "Large", "Large"]]);
    expect(await pathAfter(() => excel.type("Calls!H1", 100))).toEqual([PATH]);
    expect(await pathAfter(() => excel.defineName("GEXP_Costs", "Other!A1:D3"))).toEqual([["Small", "Small", "Large"]]);
  });

  test("every function answers from the worker, and bad input keeps its message", async () => {
    const { excel } = await browser.openInExcel(STUDY);
    const calls = [
      "OPTCOST()",
      "STRATEGY()",
      "SENSITIVITY({0.1})",
      'PATHCOST({"Small","Large","Large"})',
      "OPTPATH(,Other!A1:D3)",
    ];
    excel.type("Other!B3", "");
    calls.forEach((call, at) => excel.type(`Calls!A${10 * at + 1}`, `=GEXP.${call}`));
    await excel.settled();
    const least = presentValue(PATH, 0.1);
    expect(["A1", "C12", "B22", "A31"].map((cell) => excel.value(`Calls!${cell}`))).toEqual([
      least,
      least,
      least,
      least,
    ]);
    expect(excel.value("Calls!A41")).toEqual({ error: "#VALUE!", message: expect.stringContaining("Other!B3") });
  });
});
