import { INCOMPLETE } from "../../../src/hosts/excel/write/claim";
import { HostError } from "../../../src/hosts/host";
import { closeExcel } from "../../excel/node";
import { until } from "../../excel/until";
import { block, costRows, open, readRows, sheetOf } from "./support";

afterEach(closeExcel);

const USER = { sheets: { Costs: costRows(3, 3), Memo: [["Total", { formula: "=SUM(Costs!B2:D4)" }]] } };

const plan = (cost = 10) =>
  sheetOf(
    "GEXP Plan",
    [
      ["Plan"],
      ["Total", { formula: "=SUM(C3:C4)", value: 4 * cost }],
      [2027, cost, { formula: "=B3*2", value: 2 * cost }],
      [2028, cost, { formula: "=B4*2", value: 2 * cost }],
    ],
    {
      styles: [
        {
          block: block(0, 0, 1, 3),
          style: { bold: true, size: 16, color: "#112233", fill: "#EEEEEE", align: "center" },
        },
        {
          block: block(2, 1, 2, 2),
          style: { numberFormat: "#,##0.0", ruleAbove: "#000000", italic: true, wrap: true },
        },
        { block: block(3, 1), style: { italic: false, verticalAlign: "top", ruleBelow: "#333333" } },
      ],
      highlights: [
        { block: block(2, 1, 2), formula: "=B3>0", style: { bold: true } },
        { block: block(2, 1, 2), formula: "=B3<>B2", style: { fill: "#FDE9B8", color: "#000000" } },
      ],
      merges: [block(0, 0, 1, 3)],
      columnWidths: [8.43, 20],
      rowHeights: [{ row: 0, height: 30 }],
      frozen: { rows: 2, columns: 1 },
      charts: ["stackedColumn", "line"].map((kind) => ({
        kind,
        title: "Cost by year",
        categoryTitle: "Year",
        valueTitle: "M$",
        valueFormat: "0",
        categories: block(2, 0, 2),
        series: ["Fixed", "Operation"].map((name, at) => ({ name, values: block(2, 1 + at, 2), color: "#1F4E79" })),
        place: block(5, 0, 10, 4),
      })),
    },
  );
const strategy = (label = "old") => sheetOf("GEXP Strategy", [["Strategy"], [label]]);

describe("writing result sheets", () => {
  test("lays out cells, live formulas, formats and charts, and shows the first sheet", async () => {
    const { excel, workbook } = await open(USER);
    expect(await workbook.writeResults([plan(), strategy()])).toEqual(["GEXP Plan", "GEXP Strategy"]);
    expect(excel.values("GEXP Plan")).toEqual([
      ["Plan", null, null],
      ["Total", 40, null],
      [2027, 10, 20],
      [2028, 10, 20],
    ]);
    expect(excel.formulas("'GEXP Plan'!B2")).toEqual([["=SUM(C3:C4)"]]);
    expect(excel.selection).toBe("'GEXP Plan'!A1");

    const formats = (cell, ...properties) =>
      properties.map((property) => excel.formatOf(`'GEXP Plan'!${cell}`, property));
    expect(formats("A1", "bold", "size", "color", "fill", "align")).toEqual([true, 16, "#112233", "#EEEEEE", "Center"]);
    expect(formats("B4", "numberFormat", "italic", "wrap", "EdgeBottomColor")).toEqual([
      "#,##0.0",
      false,
      true,
      "#333333",
    ]);
    const sheet = excel.sheet("GEXP Plan");
    expect(sheet).toMatchObject({ frozen: { rows: 2, columns: 1 }, merges: [block(0, 0, 1, 3)], showGridlines: false });
    // Excel's standard column is 8.43 characters, and 48 points.
    expect(sheet.columnWidths.get(0)).toBeCloseTo(48, 1);
    expect(sheet.conditionalFormats.map(({ formula }) => formula)).toEqual(["=B3<>B2", "=B3>0"]);
    const series = (name, cells) => ({
      name,
      values: `'GEXP Plan'!${cells}`,
      categories: "'GEXP Plan'!A3:A4",
      color: "#1F4E79",
    });
    const chart = {
      title: "Cost by year",
      place: "'GEXP Plan'!A6:D15",
      series: [series("Fixed", "B3:B4"), series("Operation", "C3:C4")],
    };
    expect(sheet.charts).toMatchObject([
      { type: "ColumnStacked", ...chart },
      { type: "Line", ...chart },
    ]);
  });

  test("#6687: labels that look like formulas, dates or numbers come back unchanged", async () => {
    const labels = ["=A1", "-x", "1-2", "007", "'a", "+1", "TRUE", "#N/A", "8%", " 5 ", "<b>"];
    const { workbook } = await open(USER);
    for (let run = 0; run < 2; run++) {
      expect(await workbook.writeResults([sheetOf("GEXP Plan", [labels, labels])])).toEqual(["GEXP Plan"]);
      expect(await readRows(workbook, "'GEXP Plan'!A1:K2")).toEqual([labels, labels]);
    }
  });

  test.each([
    ["one cell", [[5]], [[5]]],
    ["one year", [["Year"], [2027]], [["Year"], [2027]]],
    ["nothing", [], [[null]]],
    [
      "ragged and empty rows",
      [[], [1], [], [null, 2]],
      [
        [null, null],
        [1, null],
        [null, null],
        [null, 2],
      ],
    ],
  ])("#1025: a sheet of %s passes the strict shape check, and is reused", async (_, rows, written) => {
    const { excel, workbook } = await open(USER);
    const sheet = sheetOf("GEXP Plan", rows, { styles: [{ block: block(1, 0, 0, 3), style: { bold: true } }] });
    await workbook.writeResults([sheet]);
    expect(await workbook.writeResults([sheet])).toEqual(["GEXP Plan"]);
    expect(excel.values("GEXP Plan")).toEqual(written);
  });

  test("sends a large sheet in requests well under 5 MB, whose number follows the bytes", async () => {
    const { excel, workbook } = await open(USER);
    const rows = costRows(10_000, 30);
    const styles = Array.from({ length: 2_000 }, (_, row) => ({
      block: block(row, 3),
      style: { bold: true, fill: "#FFFFFF" },
    }));
    await workbook.writeResults([sheetOf("GEXP Screening", rows, { styles })]);
    expect(excel.values("GEXP Screening")).toEqual(rows);
    const sizes = excel.host.requests.map(({ bytes, responseBytes }) => bytes + responseBytes);
    expect(Math.max(...sizes)).toBeLessThan(1_500_000);
    expect(sizes.length).toBeLessThan(10 + sizes.reduce((sum, size) => sum + size) / 500_000);
  });

  test("works out its formulas under manual calculation, and leaves the user's alone", async () => {
    const { excel, workbook } = await open(USER);
    excel.book.calculation.mode = "Manual";
    excel.type("Costs!B2", 0);
    const stale = excel.value("Memo!B1");
    await workbook.writeResults([plan()]);
    expect([excel.value("'GEXP Plan'!B2"), excel.value("Memo!B1")]).toEqual([40, stale]);
  });

  test("never sends a number that is not finite", async () => {
    const { excel, workbook } = await open(USER);
    await expect(workbook.writeResults([sheetOf("GEXP Plan", [["Plan", NaN]])])).rejects.toThrow("NaN");
    expect(excel.values("GEXP Plan")).toEqual([[INCOMPLETE]]);
    expect(await workbook.writeResults([plan()])).toEqual(["GEXP Plan"]);
  });
});

describe("a later run", () => {
  test("reuses an untouched sheet, keeping references to it and leaving nothing of the old one", async () => {
    const { excel, workbook } = await open(USER);
    await workbook.writeResults([plan()]);
    excel.type("Memo!B2", "='GEXP Plan'!B2");
    expect(await workbook.writeResults([plan(11)])).toEqual(["GEXP Plan"]);
    expect(excel.value("Memo!B2")).toBe(44);

    await workbook.writeResults([sheetOf("GEXP Plan", [["Short"]]), sheetOf("Fresh", [["Short"]])]);
    const [reused, fresh] = excel.snapshot(["GEXP Plan", "Fresh"]);
    const own = { id: null, name: null, properties: null, rows: null };
    expect({ ...reused, ...own }).toEqual({ ...fresh, ...own });
    expect(excel.values("GEXP Plan")).toEqual([["Short"]]);
  });

  test.each([
    ["a number was changed", (excel) => excel.type("'GEXP Plan'!B3", 10.000001)],
    ["a formula was replaced by its value", (excel) => excel.type("'GEXP Plan'!C3", 20)],
    ["the title was changed", (excel) => excel.type("'GEXP Plan'!A1", "Our plan")],
    ["a remark was typed far away", (excel) => excel.type("'GEXP Plan'!XFD1048576", "checked")],
    ["a comment was added", (excel) => excel.sheet("GEXP Plan").extras.comments++],
    ["a shape was added", (excel) => excel.sheet("GEXP Plan").extras.shapes++],
    ["a conditional format was removed", (excel) => excel.sheet("GEXP Plan").conditionalFormats.pop()],
    ["it was filtered", (excel) => (excel.sheet("GEXP Plan").hasFilter = true)],
    ["a column was hidden", (excel) => excel.sheet("GEXP Plan").columnWidths.set(1, 0)],
    ["a chart was deleted", (excel) => excel.sheet("GEXP Plan").charts.pop()],
    ["it was hidden", (excel) => (excel.sheet("GEXP Plan").visibility = "Hidden")],
    ["an input was named on it", (excel) => excel.defineName("GEXP_OwnPlan", "'GEXP Plan'!A3:B4")],
    [
      "its mark is of another version",
      (excel) => excel.sheet("GEXP Plan").properties.forEach((mark) => (mark.value = `2${mark.value.slice(1)}`)),
    ],
  ])("adds a numbered sheet, and then reuses that, if %s", async (_, edit) => {
    const { excel, workbook } = await open(USER);
    await workbook.writeResults([plan()]);
    edit(excel);
    const edited = excel.snapshot(["GEXP Plan"]);
    expect(await workbook.writeResults([plan(11)])).toEqual(["GEXP Plan 2"]);
    expect(await workbook.writeResults([plan(12)])).toEqual(["GEXP Plan 2"]);
    expect(excel.snapshot(["GEXP Plan"])).toEqual(edited);
  });

  test("leaves alone a copy, a renamed sheet, and a user's own sheet of the same name", async () => {
    const { excel, workbook } = await open({ sheets: { "gexp strategy": [["Mine"]] } });
    await workbook.writeResults([plan()]);
    excel.copySheet("GEXP Plan", "GEXP Plan 2");
    excel.renameSheet("GEXP Plan", "GEXP Plan 3");
    const names = excel.sheetNames;
    const before = excel.snapshot(names);
    expect(await workbook.writeResults([plan(11), strategy()])).toEqual(["GEXP Plan", "GEXP Strategy 2"]);
    expect(excel.snapshot(names)).toEqual(before);
  });

  test("keeps a numbered name within 31 characters", async () => {
    const name = "GEXP Costs with no gas imports!";
    const { workbook } = await open({ sheets: { [name]: [["Mine"]] } });
    for (let run = 0; run < 2; run++) {
      expect(await workbook.writeResults([sheetOf(name, [[1]])])).toEqual(["GEXP Costs with no gas import 2"]);
    }
  });

  test("that starts before the first has ended takes its turn", async () => {
    const { excel, workbook } = await open(USER);
    await Promise.all([workbook.writeResults([plan()]), workbook.writeResults([plan(11)])]);
    expect(excel.sheetNames).toEqual(["Costs", "Memo", "GEXP Plan"]);
    expect(excel.value("'GEXP Plan'!B2")).toBe(44);
  });

  test("waits for a cell edit, and does not wipe what was being typed into the old sheet", async () => {
    const { excel, workbook } = await open(USER);
    await workbook.writeResults([plan()]);
    const { reached, release } = excel.host.stallRequest(({ members }) => members.includes("Clear"));
    const writing = workbook.writeResults([plan(11)]);
    await reached;
    const stopEditing = excel.beginEditing();
    release();
    await until(() => excel.host.requests.some(({ error }) => error));
    excel.type("'GEXP Plan'!B3", "my remark");
    stopEditing();
    expect(await writing).toEqual(["GEXP Plan 2"]);
    expect(excel.value("'GEXP Plan'!B3")).toBe("my remark");
  });
});

describe("#6784: protection", () => {
  test.each([
    ["a result sheet", (excel) => (excel.sheet("GEXP Plan").protected = true), "The sheet GEXP Plan is protected"],
    ["the structure", (excel) => (excel.book.protected = true), "structure is protected"],
  ])("of %s gives a message, and no request that writes", async (_, protect, words) => {
    const { excel, workbook } = await open(USER);
    await workbook.writeResults([plan()]);
    protect(excel);
    const before = excel.host.requests.length;
    await expect(workbook.writeResults([plan(11), strategy()])).rejects.toThrow(words);
    expect(excel.host.requests.slice(before).filter(({ writes }) => writes)).toEqual([]);
  });

  test("of the structure and of input sheets does not stop a sheet being reused", async () => {
    const { excel, workbook } = await open(USER);
    await workbook.writeResults([plan()]);
    excel.book.protected = excel.sheet("Costs").protected = true;
    expect(await workbook.writeResults([plan(11)])).toEqual(["GEXP Plan"]);
  });
});

describe("a write that stops halfway", () => {
  const before = () => [plan(), strategy()];
  const after = () => [plan(11), strategy("new"), sheetOf("GEXP Policy", [["Policy"], ["new"]])];
  const NAMES = ["GEXP Plan", "GEXP Strategy", "GEXP Policy"];
  const looksOf = (excel, name) =>
    JSON.stringify([excel.formulas(name), excel.sheet(name).charts.length, excel.sheet(name).frozen]);

  async function prepared() {
    const { excel, workbook } = await open(USER);
    await workbook.writeResults(before());
    return { excel, workbook, start: excel.host.requests.length };
  }

  test.each([0, 0.3, 0.6, 1])(
    "%d of the way through any request changes no user's cell, and passes off no sheet as complete",
    async (share) => {
      const whole = await prepared();
      const old = NAMES.slice(0, 2).map((name) => looksOf(whole.excel, name));
      await whole.workbook.writeResults(after());
      const complete = NAMES.map((name) => looksOf(whole.excel, name));
      const requests = whole.excel.host.requests.length - whole.start;
      let notices = 0;

      for (let failing = 1; failing <= requests; failing++) {
        const { excel, workbook } = await prepared();
        const users = excel.snapshot(["Costs", "Memo"]);
        excel.host.failRequest(failing, { after: share });
        const outcome = await workbook.writeResults(after()).catch((error) => error);
        // The last request only shows the first sheet.
        expect(outcome instanceof HostError).toBe(failing < requests);
        expect(excel.snapshot(["Costs", "Memo"])).toEqual(users);

        const stateOf = (name, at) => {
          if (!excel.sheetNames.includes(name) || !excel.sheet(name).used()) return "empty";
          if (excel.value(name) === INCOMPLETE) return "incomplete";
          return { [old[at]]: "old", [complete[at]]: "new" }[looksOf(excel, name)] ?? "passed off as complete";
        };
        const states = NAMES.map(stateOf);
        expect(states).not.toContain("passed off as complete");
        expect(states.includes("old") && states.includes("new")).toBe(false);
        if (states.includes("incomplete")) notices++;

        const names = await workbook.writeResults(after());
        expect(names.map((name) => looksOf(excel, name))).toEqual(complete);
      }
      expect(notices).toBeGreaterThan(2);
    },
  );

  test("by Cancel says so on the sheet, which the next run reuses", async () => {
    const { excel, workbook } = await open(USER);
    const { reached, release } = excel.host.stallRequest(({ members }) => members.includes("Merge"));
    const controller = new AbortController();
    const writing = workbook.writeResults([plan()], { signal: controller.signal });
    await reached;
    controller.abort("cancelled");
    await expect(writing).rejects.toBe("cancelled");
    release();
    await until(() => excel.sheet("GEXP Plan").charts.length > 0);
    expect(excel.value("GEXP Plan")).toBe(INCOMPLETE);
    expect(await workbook.writeResults([plan()])).toEqual(["GEXP Plan"]);
  });
});
