import { closeExcel, openExcel } from "./node";
import { until } from "./until";

// These tests use office.js directly, so that the simulated Excel is held to the reference and not to GEXP's needs.

afterEach(closeExcel);

const run = (queue, options = {}) =>
  Excel.run(options, async (context) => {
    const result = queue(context.workbook.worksheets.getItem("Data"), context.workbook);
    await context.sync();
    return result;
  });
const codeOf = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.code,
  );
const open = (contents = {}) =>
  openExcel({
    sheets: {
      Data: [
        [1, 2],
        [3, 4],
      ],
    },
    ...contents,
  });

describe("the simulated Excel", () => {
  test("is ExcelApi 1.14, and office.js refuses anything newer", async () => {
    await open();
    const supports = (version) => Office.context.requirements.isSetSupported("ExcelApi", version);
    expect([supports("1.14"), supports("1.15")]).toEqual([true, false]);
    expect(await codeOf(run((sheet) => sheet.getRange("A1").getDependents()))).toBe("ApiNotFound");
  });

  test.each([
    ["a newer property", (sheet) => sheet.getRange("A1").load("valuesAsJson"), "ValuesAsJson"],
    ["a member it does not model", (sheet) => sheet.protection.unprotect(), "Unprotect"],
    ["a load that names nothing", (sheet) => sheet.load(), "must name"],
    ["the range of a #REF! name", (_, book) => book.names.getItem("Gone").getRangeOrNullObject(), "#REF!"],
  ])("fails the test on %s, even if the add-in catches the error", async (_, misuse, words) => {
    await open({ names: { Gone: "=#REF!" } });
    expect(await codeOf(run(misuse))).toBe("ApiNotFound");
    await expect(closeExcel()).rejects.toThrow(words);
  });

  test("makes of strings what Excel would", async () => {
    const excel = await open();
    const entries = ["=A1+A2", "-x", "+5", "1-2", "007", "8%", "1,250.5", "true", "#N/A", "'007", "''a", "Stage 1"];
    await run((sheet) => (sheet.getRange("A4:L4").values = [entries]));
    const asExcel = [
      4,
      { error: "#NAME?" },
      5,
      46_024,
      7,
      0.08,
      1250.5,
      true,
      { error: "#N/A" },
      "007",
      "'a",
      "Stage 1",
    ];
    expect(excel.values("Data!A4:L4")).toEqual([asExcel]);
    expect(excel.formatOf("Data!D4", "numberFormat")).toBe("m/d/yyyy");
    expect(await codeOf(run((sheet) => (sheet.getRange("A5").values = [["=1+"]])))).toBe("InvalidArgument");
  });

  test("keeps a cell on null, clears it on an empty string, and reads errors as their text", async () => {
    await open();
    await run(
      (sheet) =>
        (sheet.getRange("A1:B2").values = [
          [null, ""],
          ["=1/0", "'#DIV/0!"],
        ]),
    );
    const range = await run((sheet) => sheet.getRange("A1:B2").load("values,valueTypes"));
    expect(range.values).toEqual([
      [1, ""],
      ["#DIV/0!", "#DIV/0!"],
    ]);
    expect(range.valueTypes).toEqual([
      ["Double", "Empty"],
      ["Error", "String"],
    ]);
  });

  test.each([[[[1, 2]]], [[[1, 2], [3]]], [[]], [[1, 2]]])("refuses %j for two rows of two", async (values) => {
    await open();
    expect(await codeOf(run((sheet) => (sheet.getRange("A1:B2").values = values)))).toBe("InvalidArgument");
  });

  test.each([
    ...["x".repeat(32), "a/b", "a:b", "a[1]", "why?", "'quoted", "history"].map((name) => [name, "InvalidArgument"]),
    ["DATA", "ItemAlreadyExists"],
    ["Ana's runs", "no error"],
  ])("answers a new sheet called %s with %s", async (name, code) => {
    await open();
    expect(await codeOf(run((_, book) => book.worksheets.add(name)))).toBe(code);
  });

  test("holds requests and responses to 5 MB", async () => {
    const rows = Array.from({ length: 200 }, () => ["x".repeat(30_000)]);
    await open({ sheets: { Data: rows } });
    const write = run((sheet) => (sheet.getRange("B1:B200").values = rows));
    expect(await codeOf(write)).toBe("RequestPayloadSizeLimitExceeded");
    expect(await codeOf(run((sheet) => sheet.getRange("A1:A200").load("values")))).toBe(
      "ResponsePayloadSizeLimitExceeded",
    );
  });

  test.each(["A:B", "1:2", "A1:F1000000"])("reads %s as null", async (address) => {
    await open();
    expect((await run((sheet) => sheet.getRange(address).load("values"))).values).toBeNull();
  });

  test("keeps the commands before a failing one, and skips those after it", async () => {
    const excel = await open();
    const batch = run((sheet, book) => {
      sheet.getRange("A1").values = [["before"]];
      book.worksheets.getItem("Missing").activate();
      sheet.getRange("B1").values = [["after"]];
    });
    expect(await codeOf(batch)).toBe("ItemNotFound");
    expect(excel.values("Data!A1:B1")).toEqual([["before", 2]]);
  });

  test("fails a batch while a cell is edited, unless it asks to be delayed", async () => {
    const excel = await open();
    const stopEditing = excel.beginEditing();
    const write = (sheet) => (sheet.getRange("A1").values = [[9]]);
    expect(await codeOf(run(write))).toBe("InvalidOperationInCellEditMode");
    const before = excel.host.requests.length;
    const delayed = run(write, { delayForCellEdit: true });
    await until(() => excel.host.requests.length > before);
    expect(excel.value("Data!A1")).toBe(1);
    stopEditing();
    await delayed;
    expect(excel.value("Data!A1")).toBe(9);
  });

  test("enforces the protection of a sheet's locked cells and of the workbook's structure", async () => {
    const excel = await open();
    excel.format("Data!B1", { locked: false });
    excel.sheet("Data").protected = excel.book.protected = true;
    expect(await codeOf(run((sheet) => (sheet.getRange("A1").values = [[9]])))).toBe("AccessDenied");
    expect(await codeOf(run((sheet) => (sheet.getRange("B1").values = [[9]])))).toBe("no error");
    expect(await codeOf(run((_, book) => book.worksheets.add("New")))).toBe("AccessDenied");
  });

  test("lists each scope's names apart, with the type of what they come to", async () => {
    const names = {
      A: "Data!A1",
      B: "=0.1",
      C: "=2",
      D: "={1,2}",
      E: "=1/0",
      F: "=OFFSET(Data!$A$1,1,0,1,2)",
      "Data!G": "=TRUE",
    };
    await open({ names: Object.fromEntries(Object.entries(names).map(([name, to]) => [`${name}_`, to])) });
    const [global, local, offset] = await run((sheet, book) => [
      book.names.load("items/type"),
      sheet.names.load("items/type"),
      book.names.getItem("F_").getRangeOrNullObject().load("address"),
    ]);
    expect(global.items.map(({ type }) => type)).toEqual(["Range", "Double", "Integer", "Array", "Error", "Range"]);
    expect(local.items.map(({ type }) => type)).toEqual(["Boolean"]);
    expect(offset.address).toBe("Data!A2:B2");
  });

  test("misses a merge that starts outside the range, and fails on more than 512", async () => {
    await open({ merges: Array.from({ length: 513 }, (_, row) => `Data!C${row + 1}:D${row + 1}`) });
    const merged = (address) => run((sheet) => sheet.getRange(address).getMergedAreasOrNullObject().load("areaCount"));
    expect((await merged("D1:D9")).isNullObject).toBe(true);
    expect((await merged("C1:D512")).areaCount).toBe(512);
    expect(await codeOf(merged("C1:D513"))).toBe("GeneralException");
  });

  test("raises onChanged for an edit, and only onCalculated for a formula's new result", async () => {
    const excel = await open({ sheets: { Data: [[1]], Sums: [[{ formula: "=Data!A1*2" }]] } });
    const heard = [];
    await run((_, { worksheets }) => {
      worksheets.onChanged.add(async (event) => heard.push([event.type, event.worksheetId, event.address]));
      worksheets.onCalculated.add(async (event) => heard.push([event.type, event.worksheetId]));
    });
    excel.type("Data!A1", 5);
    await until(() => heard.length === 2);
    expect(heard).toContainEqual(["WorksheetChanged", excel.sheet("Data").id, "A1"]);
    expect(heard).toContainEqual(["WorksheetCalculated", excel.sheet("Sums").id]);
  });

  test("leaves formulas stale under manual calculation, until F9", async () => {
    const excel = await open();
    excel.book.calculation.mode = "Manual";
    excel.type("Data!C1", "=A1*10");
    excel.type("Data!A1", 7);
    expect(excel.value("Data!C1")).toBe(10);
    excel.calculate();
    expect(excel.value("Data!C1")).toBe(70);
  });

  test.each([
    ["=-2^2", 4],
    ["=2+3*4^2/8", 8],
    ["=(1+10%)^-2", 1 / 1.21],
    ["=SUM(A1:B2,10)", 20],
    ["=SUMPRODUCT(A1:A2,B1:B2)", 14],
    ["=SUMPRODUCT(A1:A2*B1:B2)", 14],
    ["=IF(A1>=B1,1/0,B2)", 4],
    ["=NPV(1,A1:B1)", 1],
  ])("works out %s", async (formula, value) => {
    const excel = await open();
    excel.type("Data!E5", formula);
    expect(excel.value("Data!E5")).toBeCloseTo(value, 12);
  });
});

describe("custom functions in the simulated Excel", () => {
  function openWith(options, implementation) {
    const parameters = [{ name: "cells", type: "any", dimensionality: "matrix", optional: true }];
    const functions = [{ id: "F", name: "F", parameters, options, result: { dimensionality: "matrix" } }];
    const register = () => CustomFunctions.associate("F", implementation);
    return openExcel({ sheets: { Data: [[1, null]] } }, { functions: { functions }, register });
  }

  test.each([
    [false, 1],
    [true, 2],
  ])("with volatile %s, an edit elsewhere leaves %d calls", async (volatile, calls) => {
    const excel = await openWith({ volatile }, () => [[1]]);
    excel.type("Data!A3", "=GEXP.F()");
    await excel.settled();
    excel.type("Data!H9", 1);
    await excel.settled();
    expect(excel.book.calculation.custom.log).toHaveLength(calls);
  });

  test("pass a blank as 0, spill a null as 0, and do not spill over a cell in use", async () => {
    const excel = await openWith({}, (cells) => [cells[0], [null, "x"]]);
    excel.type("Data!B7", "in the way");
    excel.type("Data!A3", "=GEXP.F(A1:B1)");
    excel.type("Data!A6", "=GEXP.F(A1:B1)");
    await excel.settled();
    expect(excel.spill("Data!A3")).toEqual([
      [1, 0],
      [0, "x"],
    ]);
    expect(excel.value("Data!A6")).toEqual({ error: "#SPILL!" });
  });

  test.each([
    ["a ragged result", () => [[1, 2], [3]]],
    ["a plain Error, losing its message", () => Promise.reject(new Error("lost"))],
  ])("show #VALUE! for %s", async (_, implementation) => {
    const excel = await openWith({}, implementation);
    excel.type("Data!A3", "=GEXP.F()");
    await excel.settled();
    expect(excel.value("Data!A3")).toEqual({ error: "#VALUE!" });
  });

  test("stay #BUSY! until they answer, and are cancelled with their cell", async () => {
    let state;
    const excel = await openWith({ cancelable: true }, (_, invocation) => {
      state = "running";
      invocation.onCanceled = () => (state = "cancelled");
      return new Promise(() => undefined);
    });
    excel.type("Data!A3", "=GEXP.F()");
    await until(() => state === "running");
    expect(excel.value("Data!A3")).toEqual({ error: "#BUSY!" });
    excel.type("Data!A3", "");
    await until(() => state === "cancelled");
  });
});
