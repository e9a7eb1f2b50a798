import type { Answer } from "../analysis/results";
import { blockAddress } from "../cells/area";
import { formatCount, plural } from "../common/words";
import type { Provenance } from "../input/reading";
import { formatChance, moneyFormat, withUnit } from "./format";
import { columnOf, rowOf, yearColumns, type NewPage, type Page } from "./page";
import { writePlan } from "./plan";
import { runLine } from "./provenance";
import { FORMATS, STYLES } from "./theme";

export function reportAnswer(newPage: NewPage, answer: Answer & Provenance): void {
  writePlan(newPage("GEXP Plan"), answer);
  writeStrategy(newPage("GEXP Strategy"), answer);
  if (answer.uncertainty === "markov") writePolicy(newPage("GEXP Policy"), answer);
}

/** `The 2,000 most probable of 6.9e13 scenarios, which cover 12% of the probability.` */
export function coverageSentence({ strategy, scenarioCount, coveredProbability }: Answer): string {
  if (scenarioCount === strategy.length)
    return strategy.length === 1 ? "The one scenario." : `All ${plural(strategy.length, "scenario")}.`;
  const all =
    scenarioCount === null
      ? "countless"
      : scenarioCount < 1e12
        ? formatCount(scenarioCount)
        : scenarioCount.toExponential(1).replace("e+", " × 10^");
  return `The ${formatCount(strategy.length)} most probable of ${all} scenarios, with a probability of ${formatChance(coveredProbability)} together.`;
}

function writeStrategy(page: Page, answer: Answer): void {
  const { strategy, years, currency } = answer;
  const isWhole = answer.scenarioCount === strategy.length;
  page.title("Strategy: the alternative to hold in each scenario");
  page.paragraph(`${coverageSentence(answer)} ${runLine(answer)}`, STYLES.remark).gap();

  const columns = [
    { header: "Scenario" },
    { header: "Probability", format: FORMATS.probability },
    { header: withUnit("Present value", currency), format: moneyFormat(answer.presentValue) },
    ...yearColumns(years),
  ];
  const rows = strategy.map((row) => [row.scenario, row.probability, row.presentValue, ...row.alternatives]);
  const total = isWhole ? ["Expected", 1, answer.presentValue] : ["Covered", answer.coveredProbability];
  const body = page.table(columns, rows, { total, freeze: 1 });
  const [chances, values] = [columnOf(body, 1), columnOf(body, 2)];
  page.set(rowOf(chances, body.rows), { formula: `=SUM(${blockAddress(chances)})`, value: answer.coveredProbability });
  if (isWhole)
    page.set(rowOf(values, body.rows), {
      formula: `=SUMPRODUCT(${blockAddress(chances)},${blockAddress(values)})`,
      value: answer.presentValue,
    });
  page.markChanges(columnOf(body, 3, years.length));
  if (answer.uncertainty === "certain") return;

  // The two empty columns keep each year under the frozen header of the table above.
  page.heading("The situations of each scenario");
  const situations = page.table(
    [{ header: "Scenario" }, { header: "" }, { header: "" }, ...yearColumns(years)],
    strategy.map((row) => [row.scenario, null, null, ...row.situations]),
  );
  page.markChanges(columnOf(situations, 3, years.length));
}

function writePolicy(page: Page, answer: Answer): void {
  page.title("Policy: what to commit on seeing each situation");
  page
    .paragraph(
      `Every state that the strategy can reach, and the chance of being there. ${runLine(answer)}`,
      STYLES.remark,
    )
    .gap();
  const year = { format: FORMATS.year, align: "left" } as const;
  const body = page.table(
    [
      { header: "Year", ...year },
      { header: "Situation" },
      { header: "Committed" },
      { header: "Commit next" },
      { header: "For year", ...year },
      { header: "Chance", format: FORMATS.probability },
    ],
    answer.policy.map((row) => [
      row.year ?? "earlier",
      row.situation ?? "not yet seen",
      row.committed ?? "free choice",
      row.next,
      row.forYear,
      row.chance,
    ]),
    { freeze: 0 },
  );
  page.markChanges(columnOf(body, 2, 2));
}
