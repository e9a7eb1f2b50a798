import { blockAddress } from "../../src/cells/area";
import { workbookOf } from "../../src/cells/sheetsWorkbook";
import { sheetsOf } from "../../src/engine/sheets";
import { SimulatedExcel } from "../excel/excel";
import { expectClose } from "../support/bruteForce";
import { forSeeds, randomStudy, range } from "../support/randomStudy";
import { engineOf, engineOfFile, solve, TIDY } from "../support/studies";
import { expressible, tablesOf } from "../support/tablesOf";

const isFormula = (cell) => cell !== null && typeof cell === "object";
const rowWith = (sheet, first) => sheet.rows.find((row) => row[0] === first);
const textOf = (sheet) =>
  sheet.rows
    .flat()
    .filter((cell) => typeof cell === "string")
    .join("\n");

/** The sheet in a spreadsheet that works out its formulas for itself. */
function recalculated(sheet) {
  const excel = new SimulatedExcel({ sheets: { Sheet: [[null]] } });
  sheet.rows.forEach((row, top) =>
    row.forEach((cell, left) => {
      if (isFormula(cell) || typeof cell === "number")
        excel.type(`Sheet!${blockAddress({ top, left, rows: 1, columns: 1 })}`, cell.formula ?? cell);
    }),
  );
  return (top, left) => excel.value(`Sheet!${blockAddress({ top, left, rows: 1, columns: 1 })}`);
}

describe("the Plan and Strategy sheets", () => {
  it("have live formulas that come to their cached values, and to the solver's total", () =>
    forSeeds(40, async (seed) => {
      const answer = await solve(tablesOf(expressible(randomStudy(seed, { plain: true }))));
      const [plan, strategy] = sheetsOf("solve", answer);
      for (const sheet of [plan, strategy]) {
        const valueAt = recalculated(sheet);
        sheet.rows.forEach((row, r) =>
          row.forEach((cell, c) => isFormula(cell) && expectClose(valueAt(r, c), cell.value)),
        );
      }
      expectClose(rowWith(plan, "Total").at(-1).value, answer.presentValue);
      expectClose(rowWith(strategy, "Expected")[2].value, answer.presentValue);
    }));

  it("tell firm years from conditional ones, and give the path's probability", async () => {
    const answer = (await engineOfFile("examples/crisis.xlsx")).run("solve", {});
    const [plan] = sheetsOf("solve", answer);
    const italic = plan.styles.filter(({ style }) => style.italic).map(({ block }) => plan.rows[block.top][0]);
    expect(italic).toEqual(answer.years.slice(2));
    expect(textOf(plan)).toMatch(/"Main", whose probability is 76%/);
    expect([plan.frozen.rows, plan.charts.length]).toEqual([4, 1]);
  });

  it("say what was read from where, the basis of money, and the warnings", async () => {
    const [plan] = sheetsOf("solve", await solve(TIDY, { rate: "5%" }));
    expect(textOf(plan)).toMatch(
      /Read the 1 warning below[^]*constant money[^]*held as they are[^]*GEXP_Costs \(Costs!A1:D4\): 3 alternatives/,
    );
  });

  it("list only the most probable of very many scenarios, and the probability they cover", async () => {
    const Costs = [
      ["Alternative", ...range(30).map((t) => 2027 + t)],
      ...["Nothing", "Small", "Large"].map((label) => [label, ...range(30).map(() => 100)]),
    ];
    const answer = await solve({
      ...TIDY,
      Costs: undefined,
      Costs_Wet: Costs,
      Costs_Dry: Costs,
      Transitions: [
        ["Wet", "Dry"],
        [0.5, 0.5],
      ],
    });
    const [, strategy, policy] = sheetsOf("solve", answer);
    expect(textOf(strategy)).toContain("The 2,000 most probable of 1,073,741,824 scenarios");
    expectClose(rowWith(strategy, "Covered")[1].value * 2 ** 30, 2000);
    expect(policy.rows.slice(4)).toHaveLength(1 + 29 * 2);
  });
});

describe("the run list", () => {
  it("is a study once its costs are filled in", async () => {
    const listing = (await engineOfFile("test/fixtures/screening/system.xlsx")).run("alternatives", {});
    const sheets = sheetsOf("alternatives", listing);
    for (const row of sheets[1].rows.filter(([label]) => label === "None")) row.push(...listing.years.map(() => 5));
    const { sources } = (await engineOf(workbookOf(sheets))).run("inspect", {});
    expect(sources.map(({ summary }) => summary)).toEqual([
      "4 alternatives, with 2 projects",
      "4 alternatives × 2 situations × 4 years, 2027–2030",
    ]);
  });
});
