import type { Analysis, Interval } from "../analysis/results";
import { formatCount, plural } from "../common/words";
import type { Provenance } from "../input/reading";
import { formatMoney, moneyFormat, withUnit } from "./format";
import { columnOf, yearColumns, type NewPage, type Page, type TableColumn } from "./page";
import { runLine, writeFoot, writeHead } from "./provenance";
import { choicesSentence, ownPlanSentence, presentValueTitle, uncertaintySentence } from "./sentences";
import { FORMATS, STYLES } from "./theme";

/** A chart of more first decisions than this could not be read. */
const MOST_CHARTED = 15;

export function reportAnalysis(newPage: NewPage, analysis: Analysis & Provenance): void {
  writeChoices(newPage("GEXP Choices"), analysis);
  if (analysis.uncertainty !== "certain") writeUncertainty(newPage("GEXP Uncertainty"), analysis);
}

function moneyColumn({ currency, presentValue }: Analysis, header: string): TableColumn {
  return { header: withUnit(header, currency), format: moneyFormat(presentValue / 10) };
}

function writeChoices(page: Page, analysis: Analysis & Provenance): void {
  const { years, bestPlans, ownPlan, projects, firstDecisions } = analysis;
  const money = (header: string) => moneyColumn(analysis, header);
  const value = money(presentValueTitle(analysis));
  writeHead(page, "Choices: how sure is the plan?", choicesSentence(analysis), analysis);

  page.heading("The best fixed plans");
  const plans = bestPlans.map(({ presentValue, gap, path }, rank) => [`Plan ${rank + 1}`, presentValue, gap, ...path]);
  if (plans.length === 0) page.paragraph("No one path serves every scenario.");
  else
    page.markChanges(
      columnOf(
        page.table([{ header: "Rank" }, value, money("Gap to the best"), ...yearColumns(years)], plans),
        3,
        years.length,
      ),
    );

  if (ownPlan) {
    page.heading("Your own plan").paragraph(ownPlanSentence({ ...analysis, ...ownPlan }));
    for (const { message } of ownPlan.broken.slice(1)) page.paragraph(message, STYLES.warning);
    const row = ["Yours", ownPlan.presentValue, ownPlan.extraCost, ...ownPlan.path];
    page.markChanges(
      columnOf(
        page.table([{ header: "Plan" }, value, money("Over the optimum"), ...yearColumns(years)], [row]),
        3,
        years.length,
      ),
    );
  }

  if (projects.length > 0) {
    page.heading("What each project is worth");
    page.table(
      [
        { header: "Project" },
        money("Extra cost without it"),
        money("Extra cost if forced in"),
        { header: "Chance built", format: FORMATS.chance },
      ],
      projects.map(({ project, costWithout, costForced, chanceBuilt }) => [
        project,
        costWithout,
        costForced,
        chanceBuilt,
      ]),
    );
  }

  if (firstDecisions.length > 0) {
    page.heading(`Decide now: every choice for ${analysis.firstDecisionYear}`);
    const body = page.table(
      [{ header: "Alternative" }, value, money("Extra cost")],
      firstDecisions.map((one) => [one.alternative, one.presentValue, one.extraCost]),
    );
    const charted = { ...body, rows: Math.min(body.rows, MOST_CHARTED) };
    page.chart({
      kind: "column",
      title: `Extra cost of the best choices for ${analysis.firstDecisionYear}`,
      categoryTitle: "Alternative",
      valueTitle: withUnit("Extra cost", analysis.currency),
      valueFormat: "General",
      categories: columnOf(charted, 0),
      series: [{ name: "Extra cost", values: columnOf(charted, 2) }],
    });
  }
  writeFoot(page, analysis);
}

function writeUncertainty(page: Page, analysis: Analysis): void {
  const { years, currency, distribution, sample, regrets } = analysis;
  const money = (header: string) => moneyColumn(analysis, header);
  page.title("Uncertainty: what is flexibility worth?").paragraph(uncertaintySentence(analysis), STYLES.lead);
  const method = sample
    ? `Figures with an interval come from a sample of ${formatCount(sample.size)} scenarios (seed ${sample.seed}); the others are exact.`
    : "Every figure is exact.";
  page.paragraph(`${method} ${runLine(analysis)}`, STYLES.remark).gap();

  const figures: [string, number | null, Interval?][] = [
    ["Perfect foresight", analysis.perfectForesight, sample?.perfectForesight],
    ["The strategy (mean)", analysis.presentValue],
    ["The best fixed plan", analysis.bestFixedPlan?.presentValue ?? null],
    ["Value of perfect information", analysis.valueOfInformation, sample?.valueOfInformation],
    ["Value of adapting", analysis.valueOfAdapting],
    ["Standard deviation", distribution.standardDeviation],
    ["Best case", distribution.best],
    ["Mean of the worst 5%", distribution.tailMean, sample?.tailMean ?? undefined],
    ["Worst case", distribution.worst],
  ];
  page.table(
    [{ header: "Figure" }, money("Present value"), ...(sample ? [money("95% interval, from"), money("to")] : [])],
    figures.map(([name, value, interval]) => [
      name,
      value ?? "infeasible",
      ...(interval ? [interval.low, interval.high] : []),
    ]),
  );

  page.heading(
    analysis.chancesOf === "projects"
      ? "The chance that each project stands"
      : "The chance that each alternative is held",
  );
  page.table(
    [{ header: analysis.chancesOf === "projects" ? "Project" : "Alternative" }, ...yearColumns(years, FORMATS.chance)],
    analysis.chances.map(({ name, byYear }) => [name, ...byYear]),
  );

  page.heading(`The distribution of cost${sample?.tailMean ? " (sampled)" : ""}`);
  const bins = page.table(
    [{ header: withUnit("Present value", currency) }, { header: "Probability", format: FORMATS.chance }],
    distribution.histogram.map(({ from, to, probability }) => [
      [from, to].map((end) => formatMoney(end, "", distribution.worst * 10)).join(" – "),
      probability,
    ]),
  );
  page.chart({
    kind: "column",
    title: "The distribution of the strategy's cost",
    categoryTitle: withUnit("Present value", currency),
    valueTitle: "Probability",
    valueFormat: "0%",
    categories: columnOf(bins, 0),
    series: [{ name: "Probability", values: columnOf(bins, 1) }],
  });

  page.heading("Each scenario solved as if certain, beside the strategy");
  const covered = regrets.reduce((sum, { probability }) => sum + probability, 0);
  if (covered < 1 - 1e-9) page.paragraph(`The ${plural(regrets.length, "most probable scenario")}.`, STYLES.remark);
  const body = page.table(
    [
      { header: "Scenario" },
      { header: "Probability", format: FORMATS.probability },
      money("Present value"),
      money("Regret"),
      ...yearColumns(years),
    ],
    regrets.flatMap((row) => [
      [row.scenario, row.probability, row.presentValue, row.regret, ...row.alternatives],
      ["   if certain", null, row.certain.presentValue, null, ...row.certain.path],
    ]),
  );
  page.markChanges(columnOf(body, 4, years.length));
}
