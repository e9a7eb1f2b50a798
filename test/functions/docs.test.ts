import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Engine } from "../../src/engine/engine";
import { sheetsOf } from "../../src/engine/sheets";
import { EXAMPLES } from "../../src/examples";
import { ExcelWorkbook } from "../../src/hosts/excel/workbook";
import { gatherCells } from "../../src/input/gather";
import { builtFunctions } from "../excel/built";
import { closeExcel, contentsOfFile } from "../excel/node";
import { openWithFunctions } from "./support";

afterEach(closeExcel);

const ROOT = join(__dirname, "../..");
const rounded = (value) => value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** The cells of each table row on a page. */
function tableRows(page) {
  const lines = readFileSync(join(ROOT, "docs", page), "utf8").split("\n");
  return lines
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

test("the page on functions lists them all, and its examples give what it says", async () => {
  const rows = tableRows("functions.md");
  const listed = rows.flatMap(([first]) => /^`GEXP\.(\w+)/.exec(first)?.[1] ?? []);
  expect(listed).toEqual(builtFunctions().functions.map(({ name }) => name));

  const { call } = await openWithFunctions(contentsOfFile(join(ROOT, "examples/expansion.xlsx")));
  const examples = rows.filter(([first]) => first.startsWith("`="));
  expect(examples).toHaveLength(4);
  for (const [formula, result] of examples) expect(rounded((await call(formula.slice(1, -1)))[0][0])).toBe(result);
  const [, ...sweep] = await call('=GEXP.SENSITIVITY("6%:14%:4%")');
  const shown = sweep.map(([rate, value, ...path]) => [rounded(rate), rounded(value), ...path.slice(0, 4)]);
  expect(rows.filter(([first]) => /^0\.\d+$/.test(first))).toEqual(shown);
});

test("the checklist's steps give, on the simulated Excel, what it tells the reader to expect", async () => {
  const steps = Object.fromEntries(
    tableRows("excel-checklist.md").map(([step, action, outcome]) => [step, { action, outcome }]),
  );
  const expectStep = (step, ...seen) => {
    for (const value of seen) expect(steps[step].outcome).toContain(typeof value === "number" ? rounded(value) : value);
  };
  const formulaOf = (step, at = 0) => [...steps[step].action.matchAll(/`(=GEXP[^`]+)`/g)][at][1];
  const { excel, call } = await openWithFunctions({});
  const workbook = new ExcelWorkbook();
  async function solve() {
    const answer = new Engine(await gatherCells(workbook)).run("solve", {});
    return { ...answer, sheet: (await workbook.writeResults(sheetsOf("solve", answer)))[0] };
  }
  async function valueAfter(edit, cell = "Calls!A1") {
    edit();
    await excel.settled();
    return excel.value(cell);
  }
  const cellNamed = ({ message }) => message.slice(0, message.indexOf(":"));

  await workbook.addInputs(EXAMPLES.find(({ title }) => steps[1].action.includes(title)).sheets());
  const first = await solve();
  expectStep(1, first.sheet, first.presentValue);
  expect((await solve()).sheet).toBe("GEXP Plan");
  excel.type("'GEXP Plan'!Z1", "word");
  expectStep(3, (await solve()).sheet);
  for (const [, cell] of steps[4].action.matchAll(/`(\w+![A-Z]\d+)`/g)) {
    expect(excel.value(cell)).toBe("None");
    excel.type(cell, "'1-2");
  }
  expectStep(4, `begins with \`${(await solve()).path[0]}\``);

  const underYear = () => `with ${excel.value("Calls!B4")} under ${excel.value("Calls!B3")}`;
  await call(formulaOf(6, 1), "Calls!A3");
  expectStep(6, (await call(formulaOf(6)))[0][0], underYear());
  const [[cost, beside]] = excel.values("Costs!C7:D7");
  expectStep(7, await valueAfter(() => excel.type("Costs!C7", 500)), underYear());
  expectStep(8, await valueAfter(() => excel.type("Costs!C7", cost)));
  expectStep(9, await valueAfter(() => excel.defineName("GEXP_Rate", "=0.06")));
  excel.deleteName("GEXP_Rate");
  expectStep(10, cellNamed((await call(formulaOf(10), "Calls!A7"))[0][0]));
  expectStep(10, await valueAfter(() => excel.type("Calls!H1", 0), "Calls!A7"));
  expectStep(11, (await call(formulaOf(11), "Calls!A8"))[0][0]);
  expectStep(11, cellNamed(await valueAfter(() => excel.type("Costs!C7", ""), "Calls!A8")));
  await valueAfter(() => excel.type("Costs!C7", cost));
  await valueAfter(() => excel.merge("Costs!C7:D7"));
  expect((await valueAfter(() => excel.calculate())).message).toContain("merged");
  expect(steps[12].action).toContain(String(beside));
});
