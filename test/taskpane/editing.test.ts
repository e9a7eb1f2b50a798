import { parseArea } from "../../src/cells/area";
import { ExcelWorkbook } from "../../src/hosts/excel/workbook";
import { ExcelHome } from "../../src/taskpane/homes/excelHome";
import { selected, typed } from "../../src/taskpane/state/areas";
import { fixedCostsIn } from "../../src/taskpane/state/fixedCosts";
import { Pane } from "../../src/taskpane/state/pane";
import { addSituation, renameSituation } from "../../src/taskpane/state/situations";
import { isOutdated } from "../../src/taskpane/state/state";
import { closeExcel, openExcel } from "../excel/node";
import { memoryWorkbook } from "../support/memoryWorkbook";
import { localWorker } from "../worker/localWorker";
import { BEST_COSTS, costRows, fixedCostRows, npv, SETTINGS, smallStudy } from "./support/workbooks";

let pane: Pane;

afterEach(async () => {
  await pane?.open(null);
  pane?.client.close();
  await closeExcel();
});

/** The small study, with some sheets and names replaced, or removed by null. */
async function open(sheets = {}, names: object | null = {}) {
  const study = smallStudy();
  const merged = (old, changes) =>
    Object.fromEntries(Object.entries({ ...old, ...changes }).filter(([, kept]) => kept));
  const excel = await openExcel({
    sheets: merged(study.sheets, sheets),
    names: names ? merged(study.names, names) : {},
  });
  pane = new Pane({ start: localWorker });
  await pane.open(new ExcelHome(new ExcelWorkbook()));
  return excel;
}

const refusal = () => pane.store.get().notice.problems[0];
const run = () => pane.store.get().snapshot.inspection.run;
const inputs = () =>
  pane.store
    .get()
    .snapshot.cells.tables.map(({ input, situation }) => situation ?? input)
    .sort();

describe("saving a setting", () => {
  test("changes its own cell and no other", async () => {
    const excel = await open();
    await pane.saveSettings({ rate: 0.07, start: null });
    expect(excel.values("Settings")).toEqual([["Discount rate", 0.07], ["Start", null], SETTINGS[2]]);
  });

  test("adds a row below the table, and extends the name over it", async () => {
    const excel = await open();
    await pane.saveSettings({ leadTime: 2, currency: "=MUSD" });
    expect(excel.values("Settings!A4:B5")).toEqual([
      ["Lead time", 2],
      ["Currency", "=MUSD"],
    ]);
    expect(excel.names.GEXP_Settings).toMatch(/\$A\$1:\$B\$5$/);
    expect(run()).toMatchObject({ leadTime: 2, currency: "=MUSD" });
  });

  test.each([
    ["whole columns", "=Settings!$A:$B"],
    ["spare rows", "=Settings!$A$1:$B$20"],
  ])("leaves a name of %s as it is", async (_, formula) => {
    const excel = await open({}, { GEXP_Settings: formula });
    await pane.saveSettings({ leadTime: 2 });
    expect(excel.values("Settings!A4:B4")).toEqual([["Lead time", 2]]);
    expect(excel.names.GEXP_Settings).toBe(formula);
  });

  test.each([
    ["a note", "Ask Finance"],
    ["a formula that shows nothing", { formula: '=""' }],
  ])("never extends the table over %s", async (_, cell) => {
    const excel = await open({ Settings: [...SETTINGS, [cell]] });
    const before = excel.snapshot();
    expect(await pane.saveSettings({ leadTime: 2 })).toBe(false);
    expect(JSON.stringify(refusal())).toContain("Settings!A4");
    expect(excel.snapshot()).toEqual(before);
  });

  test("never replaces a formula", async () => {
    const excel = await open({ Settings: [["Discount rate", { formula: "=0.04+0.06" }], ...SETTINGS.slice(1)] });
    expect(await pane.saveSettings({ rate: 0.07 })).toBe(false);
    expect(refusal().message).toMatch(/Settings!B1.*formula/);
    expect(excel.formulas("Settings!B1")).toEqual([["=0.04+0.06"]]);
  });

  test("follows a table that runs across", async () => {
    const across = [0, 1].map((part) => SETTINGS.map((setting) => setting[part]));
    const excel = await open({ Settings: across }, { GEXP_Settings: "Settings!A1:C2" });
    await pane.saveSettings({ rate: 0.07, leadTime: 2 });
    expect(excel.values("Settings")).toEqual([
      [...across[0], "Lead time"],
      [0.07, "Nothing", "ladder", 2],
    ]);
    expect(run()).toMatchObject({ rate: 0.07, leadTime: 2 });
  });

  test("uses the Value column, and keeps a rate in percent where the label says so", async () => {
    const rows = [
      ["Setting", "Source", "Value"],
      ["Discount rate (%)", "Finance", 10],
      ["Lead time", "Works", null],
    ];
    const excel = await open({ Settings: rows }, { GEXP_Settings: "Settings!A1:C3" });
    await pane.saveSettings({ rate: 0.07, leadTime: 2 });
    expect(excel.values("Settings!B2:C3")).toEqual([
      ["Finance", 7],
      ["Works", 2],
    ]);
    expect(run()).toMatchObject({ rate: 0.07, leadTime: 2 });
  });

  test("puts the rate in GEXP_Rate's cell, which wins over Discount rate", async () => {
    const excel = await open({ Finance: [["WACC", 0.12]] }, { GEXP_Rate: "Finance!B1" });
    await pane.saveSettings({ rate: 0.07 });
    expect([excel.value("Finance!B1"), excel.value("Settings!B1"), run().rate]).toEqual([0.07, 0.1, 0.07]);
  });

  test("says so when GEXP_Rate is a constant, and does not pretend", async () => {
    const excel = await open({}, { GEXP_Rate: "=0.12" });
    expect(await pane.saveSettings({ rate: 0.07 })).toBe(false);
    expect(refusal().message).toContain("Name Manager");
    expect(excel.value("Settings!B1")).toBe(0.1);
  });

  test("makes one Settings sheet where there is none", async () => {
    const excel = await open({ Settings: null }, { GEXP_Settings: null });
    await pane.saveSettings({ rate: 0.07 });
    await pane.saveSettings({ start: "Turbine" });
    expect(excel.sheetNames).toEqual(["Costs", "Alternatives", "GEXP Settings"]);
    expect(run()).toMatchObject({ rate: 0.07, start: "Turbine" });
  });

  test("happens on Solve for what was only typed, and a rate that could be read two ways stops it", async () => {
    const excel = await open();
    pane.draft({ rate: "0.07" });
    await pane.solve();
    expect(refusal().message).toContain("Type 7% or 0.07%");
    expect(pane.store.get().outcomes).toEqual({});
    pane.draft({ rate: "7" });
    await pane.solve();
    expect(pane.store.get().outcomes.solve.result.presentValue).toBeCloseTo(npv(0.07, BEST_COSTS), 9);
    expect(excel.value("Settings!B1")).toBe(0.07);
  });
});

describe("in a workbook that is read by its sheets' names", () => {
  test("a new setting needs no name", async () => {
    const excel = await open({}, null);
    await pane.saveSettings({ leadTime: 2 });
    expect(excel.names).toEqual({});
    expect(run().leadTime).toBe(2);
  });

  test("the first name brings one for every other input", async () => {
    await open({ Finance: [[0.05]] }, null);
    await pane.edit((home, now) => home.assign({ input: "Rate", situation: null }, parseArea("Finance!A1"), now));
    expect(inputs()).toEqual(["Alternatives", "Costs", "Rate", "Settings"]);
    expect(run()).toMatchObject({ rate: 0.05, start: "Nothing" });
  });

  test("so does a new Settings sheet", async () => {
    await open({ Settings: null }, null);
    await pane.saveSettings({ rate: 0.07 });
    expect(inputs()).toEqual(["Alternatives", "Costs", "Settings"]);
  });

  test("the names are taken back if the change that needed them fails", async () => {
    const excel = await open({ Settings: null }, null);
    excel.book.protected = true;
    expect(await pane.saveSettings({ rate: 0.07 })).toBe(false);
    expect(excel.names).toEqual({});
  });

  test("a sheet that only happens to have an input's name can be set aside", async () => {
    await open({ Scenarios: [["Ideas for next year"]] }, null);
    expect(run()).toBeNull();
    await pane.edit((home, now) =>
      home.release(
        now.cells.tables.find(({ input }) => input === "Scenarios"),
        now,
      ),
    );
    expect(inputs()).toEqual(["Alternatives", "Costs", "Settings"]);
    expect(run().rate).toBe(0.1);
  });
});

test("a run list becomes the inputs of a workbook that has no costs, and never displaces any", async () => {
  const projects = {
    Projects: [
      ["Project", "Max units"],
      ["TG", 2],
    ],
  };
  const excel = await open({ Costs: null, Alternatives: null, ...projects }, null);
  await pane.report("Listing", "alternatives", {});
  expect(inputs()).toEqual(["Alternatives", "Costs", "Projects", "Settings"]);
  expect(isOutdated(pane.store.get(), pane.store.get().outcomes.alternatives)).toBe(false);

  const [names, sheets] = [excel.names, excel.sheetNames];
  const filledIn = excel.snapshot(sheets);
  await pane.report("Listing", "alternatives", {});
  expect(pane.store.get().outcomes.alternatives.written).toEqual(["GEXP Alternatives 2", "GEXP Run list 2"]);
  expect([excel.names, excel.snapshot(sheets)]).toEqual([names, filledIn]);
});

test("situations are added and renamed, and no two share a name", async () => {
  await open({ Drought: costRows(undefined, 40) });
  const add = (name: string) =>
    pane.edit((home, now) => addSituation(home, now, name, parseArea("Drought!A1:E4"), "Wet"));
  expect(await add(" wet")).toBe(false);
  expect(await add("")).toBe(false);
  expect(await add("Dry")).toBe(true);
  expect(await add("DRY")).toBe(false);
  await pane.edit((home, now) => renameSituation(home, now, { input: "Costs", situation: "Dry" }, "Very dry"));
  expect(inputs()).toEqual(["Alternatives", "Settings", "Very dry", "Wet"]);
});

test("a click inside a table is not taken for the table, and a typed range is found whatever its case", async () => {
  const excel = await open();
  const { home } = pane.store.get();
  excel.select("Costs!C3");
  await expect(selected()(home)).rejects.toThrow("Select the whole table");
  expect(await typed("costs!a1:e4")(home)).toEqual(parseArea("Costs!A1:E4"));
  expect(await typed("COSTS")(home)).toEqual(parseArea("Costs!A1:E4"));
  await expect(typed("Runs!A1:E4")(home)).rejects.toThrow("The sheets are Costs, Alternatives and Settings");
});

describe("fixed costs from a selection", () => {
  const take = (rows) => fixedCostsIn(memoryWorkbook({ S: rows }), parseArea("S!A:D"), ["Nothing", "Turbine"]);

  test("are matched by label, not by position", async () => {
    const rows = [
      ["Option", "Annuity"],
      [" TURBINE", 20],
      ["Nothing", 0],
      ["Total", 20],
    ];
    expect(await take(rows)).toEqual({ "0,0": 0, "1,0": 20 });
  });

  test("stay linked where the table is one that GEXP reads", async () => {
    expect(await take(fixedCostRows())).toBe("an Alternatives table");
  });

  test.each([
    ["several numbers in a row", [["Turbine", 150, 20]]],
    [
      "an alternative twice",
      [
        ["Turbine", 20],
        ["Turbine", 21],
      ],
    ],
    ["no labels", [[0], [20]]],
  ])("are not guessed from %s", async (_, rows) => {
    await expect(take(rows)).rejects.toThrow("S!A1");
  });
});
