import type { DataCheck, PlanCheck, Run } from "../analysis/results";
import { describeProblem } from "../common/problem";
import { formatCount } from "../common/words";
import { INPUTS } from "../input/definitions";
import type { Provenance } from "../input/reading";
import { describePath, moneyFormat, withUnit } from "./format";
import { columnOf, rowOf, type NewPage, type Page } from "./page";
import { writeFoot, writeHead } from "./provenance";
import { dataCheckSentence, planCheckSentence, pruningSentence } from "./sentences";
import { FORMATS, STYLES } from "./theme";

const NOT_RESIMULATED = `To check the plan, simulate its path in the operation model, and name the yearly costs ${INPUTS.Resimulated.name}.`;

export function reportCheck(
  newPage: NewPage,
  check: Run & Provenance & { plan: PlanCheck | null; data: DataCheck },
): void {
  const page = newPage("GEXP Check");
  const { plan, data } = check;
  writeHead(page, "Checks of the plan and the data", plan ? planCheckSentence(plan) : NOT_RESIMULATED, check);
  if (plan) writePlanCheck(page, plan);

  page
    .heading("The data")
    .paragraph(dataCheckSentence(data, check.costsAre))
    .paragraph(pruningSentence(data.pruning), STYLES.remark);
  const lists = {
    "More equipment that costs more to operate": data.dearerWithMore,
    "Where the monotony condition fails": data.monotonyFails,
  };
  for (const [title, { count, cases }] of Object.entries(lists)) {
    if (count > 0)
      page.heading(count > cases.length ? `${title}: the largest cases, of ${formatCount(count)} cells` : title);
    for (const problem of cases) page.paragraph(describeProblem(problem));
  }
  writeFoot(page, check);
}

function writePlanCheck(page: Page, { byYear, inPresentValue, path, nextBest, years, currency }: PlanCheck): void {
  const money = (header: string) => ({
    header: withUnit(header, currency),
    format: moneyFormat(inPresentValue.tabled),
  });
  const figures = ({ tabled, resimulated, difference, share, within }: PlanCheck["inPresentValue"]) => [
    tabled,
    resimulated,
    difference,
    share,
    within ? "within" : "beyond",
  ];
  const body = page.table(
    [
      { header: "Year", format: FORMATS.year, align: "left" },
      { header: "Alternative" },
      money("Tabled"),
      money("Re-simulated"),
      money("Difference"),
      { header: "Share", format: FORMATS.rate },
      { header: "Tolerance", align: "center" },
    ],
    byYear.map((row, t) => [row.year, path[t], ...figures(row)]),
    { total: ["Present value", null, ...figures(inPresentValue)], freeze: 0 },
  );
  [...byYear, inPresentValue].forEach(
    ({ within }, t) => within || page.style(rowOf(columnOf(body, 6), t), STYLES.change),
  );
  if (nextBest) page.gap().paragraph(`The next-best fixed plan: ${describePath(nextBest.path, years)}.`, STYLES.remark);
  page.chart({
    kind: "column",
    title: "The path's yearly cost, tabled and re-simulated",
    categoryTitle: "Year",
    valueTitle: withUnit("Cost a year", currency),
    valueFormat: "General",
    categories: columnOf(body, 0),
    series: [
      { name: "Tabled", values: columnOf(body, 2) },
      { name: "Re-simulated", values: columnOf(body, 3) },
    ],
  });
}
