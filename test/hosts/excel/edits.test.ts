import { parseArea } from "../../../src/cells/area";
import { closeExcel } from "../../excel/node";
import { until } from "../../excel/until";
import { block, costRows, open, sheetOf } from "./support";

afterEach(closeExcel);

const sheets = { Costs: costRows(4, 3), "Ana's runs": [[0.1, { formula: "=A1*2" }, { formula: "={1;2}" }]] };
const inputs = () => [sheetOf("Costs", costRows(2, 2), { names: [{ name: "GEXP_Costs", block: block(0, 0, 3, 3) }] })];

describe("adding sheets of inputs", () => {
  test("numbers a sheet whose name is taken, and defines its names", async () => {
    const { excel, workbook } = await open({ sheets });
    expect(await workbook.addInputs(inputs())).toEqual(["Costs 2"]);
    expect(excel.values("Costs 2")).toEqual(costRows(2, 2));
    expect(excel.values("Costs")).toEqual(sheets.Costs);
    expect(excel.names).toEqual({ GEXP_Costs: "='Costs 2'!$A$1:$C$3" });
  });

  test("refuses to take over a name in use, but replaces one whose sheet was deleted", async () => {
    const { excel, workbook } = await open({ sheets, names: { gexp_costs: "Costs!A1:D5" } });
    await expect(workbook.addInputs(inputs())).rejects.toThrow("already has gexp_costs");
    expect(excel.sheetNames).toHaveLength(2);
    excel.deleteSheet("Costs");
    await workbook.addInputs(inputs());
    expect(excel.names).toEqual({ GEXP_Costs: "=Costs!$A$1:$C$3" });
  });

  test("defines no name if the cells could not be written", async () => {
    const { excel, workbook } = await open({ sheets });
    excel.host.failRequest(({ members }) => members.includes("Formulas") && !members.includes("Add"));
    await expect(workbook.addInputs(inputs())).rejects.toThrow("Excel refused");
    expect(excel.names).toEqual({});
  });
});

describe("the selection", () => {
  test("is read and set, on any sheet", async () => {
    const { excel, workbook } = await open({ sheets });
    await workbook.select(parseArea("'Ana''s runs'!B1"));
    expect(excel.selection).toBe("'Ana''s runs'!B1");
    excel.select("Costs!A:D");
    expect(await workbook.selection()).toEqual(parseArea("Costs!A:D"));
  });

  test("is refused in several pieces, or on a hidden sheet", async () => {
    const { excel, workbook } = await open({ sheets });
    excel.select("Costs!A1", "Costs!C3");
    await expect(workbook.selection()).rejects.toThrow("not one block");
    excel.sheet("Ana's runs").visibility = "Hidden";
    await expect(workbook.select(parseArea("'Ana''s runs'!B1"))).rejects.toThrow("Unhide");
  });
});

describe("a name", () => {
  test("is made for the workbook, or moved within the scope it has", async () => {
    const { excel, workbook } = await open({ sheets, names: { "Costs!gexp_costs": "Costs!A1:B2" } });
    await workbook.defineName("GEXP_Costs", parseArea("Costs!A1:D5"));
    await workbook.defineName("GEXP_Rate", parseArea("'Ana''s runs'!A1"));
    expect(excel.names).toEqual({ "Costs!gexp_costs": "='Costs'!$A$1:$D$5", GEXP_Rate: "='Ana''s runs'!$A$1" });
  });

  test("that is a table is resized where Excel allows it", async () => {
    const { excel, workbook } = await open({ sheets, tables: { GEXP_Costs: "Costs!A1:B2" } });
    await workbook.defineName("GEXP_Costs", parseArea("Costs!A1:D5"));
    await expect(workbook.defineName("GEXP_Costs", parseArea("Costs!A2:D5"))).rejects.toThrow("cannot be moved");
    expect(excel.book.tables[0].block).toEqual(block(0, 0, 5, 4));
  });

  test("is removed from every scope, and a table keeps its cells", async () => {
    const names = { GEXP_Rate: "=0.1", "Costs!GEXP_Rate": "=0.2" };
    const { excel, workbook } = await open({ sheets, names, tables: { GEXP_Costs: "Costs!A1:D5" } });
    await workbook.removeName("GEXP_Rate");
    await workbook.removeName("GEXP_Costs");
    expect((await workbook.outline()).names).toEqual([]);
    expect(excel.values("Costs")).toEqual(sheets.Costs);
  });
});

describe("setting cells", () => {
  test("keeps text as text, and clears on null", async () => {
    const { excel, workbook } = await open({ sheets });
    await workbook.setCells(parseArea("Costs!A2:C2"), [["1-2", 0.08, null]]);
    expect(excel.values("Costs!A2:C2")).toEqual([["1-2", 0.08, null]]);
  });

  test.each([
    ["A1:B1", [[1, 2]], "B1"],
    ["C2", [[1]], "C2"],
  ])("refuses %s, for a formula or its spill", async (cells, values, named) => {
    const { excel, workbook } = await open({ sheets });
    const before = excel.snapshot();
    await expect(workbook.setCells(parseArea(`'Ana''s runs'!${cells}`), values)).rejects.toThrow(
      `!${named} is worked out`,
    );
    expect(excel.snapshot()).toEqual(before);
  });

  test("on a protected sheet works only where they are unlocked", async () => {
    const { excel, workbook } = await open({ sheets });
    excel.format("Costs!B2", { locked: false });
    excel.sheet("Costs").protected = true;
    await workbook.setCells(parseArea("Costs!B2"), [[1]]);
    await expect(workbook.setCells(parseArea("Costs!B2:C2"), [[2, 2]])).rejects.toThrow("Costs is protected");
    expect(excel.value("Costs!B2")).toBe(1);
  });
});

describe("a listener", () => {
  async function listening() {
    const { excel, workbook } = await open({ sheets, names: { GEXP_Costs: "Costs!A1:D5" } });
    const listener = jest.fn();
    const stop = workbook.onChange(listener);
    await workbook.outline();
    return { excel, workbook, listener, stop };
  }

  test.each([
    ["an edit", (excel) => excel.type("Costs!B2", 1)],
    ["a deleted sheet", (excel) => excel.deleteSheet("Ana's runs")],
    ["a copied sheet", (excel) => excel.copySheet("Costs", "Costs Dry")],
    [
      "a redefined name, at the next click",
      (excel) => [excel.defineName("GEXP_Costs", "Costs!A1:C5"), excel.select("Costs!A2")],
    ],
    ["a renamed sheet, at the next click", (excel) => [excel.renameSheet("Costs", "Runs"), excel.select("Runs!A2")]],
    ["a name that the pane defined", (_, workbook) => workbook.defineName("GEXP_Rate", parseArea("Costs!B2"))],
  ])("hears of %s", async (_, act) => {
    const { excel, workbook, listener } = await listening();
    expect(listener).not.toHaveBeenCalled();
    await act(excel, workbook);
    await until(() => listener.mock.calls.length > 0);
  });

  test("#3899: hears of a formula's new result, which raises no change event", async () => {
    const { excel, workbook, listener } = await listening();
    excel.book.calculation.mode = "Manual";
    excel.type("'Ana''s runs'!A1", 0.2);
    await until(() => listener.mock.calls.length === 1);
    await workbook.outline();
    listener.mockClear();
    excel.calculate();
    await until(() => listener.mock.calls.length > 0);
  });

  test("does not hear of result sheets being written, but does of an edit to one, until it is stopped", async () => {
    const { excel, workbook, listener, stop } = await listening();
    const plan = sheetOf("GEXP Plan", [["Plan", 1, { formula: "=B1+1", value: 2 }]]);
    await workbook.writeResults([plan]);
    await workbook.writeResults([plan]);
    await workbook.outline();
    expect(listener).not.toHaveBeenCalled();
    excel.type("'GEXP Plan'!A9", "remark");
    await until(() => listener.mock.calls.length === 1);
    stop();
    excel.type("Costs!B2", 1);
    await workbook.outline();
    expect(listener).toHaveBeenCalledTimes(1);
  });
});
