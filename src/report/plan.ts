import type { Answer, Step } from "../analysis/results";
import { blockAddress, type Block } from "../cells/area";
import type { SheetCell } from "../cells/sheet";
import type { Provenance } from "../input/reading";
import { formatChance, formatMoney, moneyFormat, spanLabels, withUnit } from "./format";
import { columnOf, rowOf, type Page, type TableColumn } from "./page";
import { writeFoot, writeHead } from "./provenance";
import { decisionSentence, describeAdded, MONEY_BASIS, presentValueTitle } from "./sentences";
import { FORMATS, STYLES } from "./theme";

type Key =
  | "year"
  | "span"
  | "alternative"
  | "added"
  | "decided"
  | "situation"
  | "chance"
  | "fixed"
  | "operation"
  | "factor"
  | "value"
  | "expected"
  | "expectedValue";

interface PlanColumn extends TableColumn {
  key: Key;
  of(step: Step, t: number): SheetCell;
}

export function writePlan(page: Page, answer: Answer & Provenance): void {
  const { steps, currency, presentValue, pathScenario } = answer;
  const isUncertain = answer.uncertainty !== "certain";
  const worth = `${presentValueTitle(answer)}: ${formatMoney(presentValue, currency)}.`;
  writeHead(page, "Least-cost expansion plan", `${decisionSentence(answer)} ${worth}`, answer);

  const columns = planColumns(answer);
  const totals: Partial<Record<Key, SheetCell>> = {
    year: "Total",
    value: pathScenario.presentValue,
    expectedValue: presentValue,
  };
  const rows = steps.map((step, t) => columns.map((column) => column.of(step, t)));
  const body = page.table(columns, rows, { total: columns.map(({ key }) => totals[key] ?? null), freeze: 0 });
  const column = (key: Key) =>
    columnOf(
      body,
      columns.findIndex((one) => one.key === key),
    );
  steps.forEach((step, t) => {
    if (step.chance < 1) page.style(rowOf({ ...body, columns: column("chance").left + 1 }, t), STYLES.conditional);
    if (step.changed) page.style(rowOf(column("alternative"), t), STYLES.change);
  });
  if (isUncertain) {
    page
      .gap()
      .paragraph(
        `The path is that of the most probable scenario, "${pathScenario.scenario}", whose probability is ` +
          `${formatChance(pathScenario.probability)}. Chance is that of holding the alternative, over all scenarios: a year ` +
          "at 100% is firm, and the others (in italics on a sheet) depend on what happens. The expected columns cover all scenarios.",
        STYLES.remark,
      );
  }

  page.heading("Discounting");
  const rate = blockAddress(page.fact("Discount rate", answer.rate, FORMATS.rate), true);
  const base = blockAddress(page.fact("Base year", answer.baseYear, "General"), true);
  page.paragraph(`${MONEY_BASIS} Changing the rate here only discounts this same plan anew.`, STYLES.remark);
  writeFormulas(page, answer, column, rate, base, isUncertain);

  const isTotal = answer.costsAre === "total";
  page.chart({
    kind: "stackedColumn",
    title: isUncertain ? "Yearly cost in the most probable scenario" : "Yearly cost of the plan",
    categoryTitle: "Year",
    valueTitle: withUnit("Cost a year", currency),
    valueFormat: Math.abs(steps[0].operationCost) < 10 ? "General" : FORMATS.count,
    categories: column("year"),
    series: [
      ...(isTotal ? [] : [{ name: "Fixed cost", values: column("fixed") }]),
      { name: isTotal ? "Total cost" : "Operation cost", values: column("operation") },
    ],
  });
  writeFoot(page, answer);
}

function planColumns(answer: Answer): PlanColumn[] {
  const { steps, currency, spans } = answer;
  const [isUncertain, isTotal] = [answer.uncertainty !== "certain", answer.costsAre === "total"];
  const format = moneyFormat(answer.presentValue);
  const money = (key: Key, header: string, of: (step: Step) => number): PlanColumn => ({
    key,
    header: withUnit(header, currency),
    format,
    of,
  });
  const covers = spanLabels(answer);
  const columns: (PlanColumn | false)[] = [
    { key: "year", header: "Year", format: FORMATS.year, align: "left", of: (step) => step.year },
    spans.some((span) => span !== 1) && { key: "span", header: "Stands for", of: (_, t) => covers[t] },
    { key: "alternative", header: "Alternative", of: (step) => step.alternative },
    steps.some((step) => step.added.length > 0) && {
      key: "added",
      header: "Added",
      wrapAt: 36,
      of: (step) => describeAdded(step).join(", "),
    },
    {
      key: "decided",
      header: "Decide in",
      format: FORMATS.year,
      align: "center",
      of: (step) => (step.changed ? (step.decidedIn ?? "earlier") : null),
    },
    isUncertain && { key: "situation", header: "Situation", of: (step) => step.situation },
    isUncertain && { key: "chance", header: "Chance", format: FORMATS.chance, of: (step) => shownChance(step.chance) },
    !isTotal && money("fixed", "Fixed cost", (step) => step.fixedCost),
    money("operation", isTotal ? "Total cost" : "Operation cost", (step) => step.operationCost),
    { key: "factor", header: "Discount factor", format: FORMATS.factor, of: (step) => step.discountFactor },
    money("value", "Present value", (step) => step.presentValue),
    isUncertain && money("expected", "Expected cost", (step) => step.expectedCost),
    isUncertain && money("expectedValue", "Expected present value", (step) => step.expectedCost * step.discountFactor),
  ];
  return columns.filter((column) => column !== false);
}

/** A year that is not firm must never be rounded to 100%. */
function shownChance(chance: number): SheetCell {
  return chance < 1 && chance > 0.999 ? formatChance(Math.min(chance, 0.9999)) : chance;
}

/** Discount factors and totals are live, so that an auditor can trace them. */
function writeFormulas(
  page: Page,
  answer: Answer,
  column: (key: Key) => Block,
  rate: string,
  base: string,
  isUncertain: boolean,
): void {
  const { steps, spans } = answer;
  const put = (key: Key, t: number, formula: string, value: number) =>
    page.set(rowOf(column(key), t), { formula, value });
  steps.forEach((step, t) => {
    const at = (key: Key) => blockAddress(rowOf(column(key), t));
    const [span, before] = [spans[t], `(1+${rate})^(${base}+1-${at("year")})`];
    const factor =
      span === 1
        ? `(1+${rate})^(${base}-${at("year")})`
        : span === null
          ? `${before}/${rate}`
          : `${before}*IF(${rate}=0,${span},(1-1/(1+${rate})^${span})/${rate})`;
    const cost = answer.costsAre === "total" ? at("operation") : `(${at("fixed")}+${at("operation")})`;
    put("factor", t, `=${factor}`, step.discountFactor);
    put("value", t, `=${cost}*${at("factor")}`, step.presentValue);
    if (isUncertain)
      put("expectedValue", t, `=${at("expected")}*${at("factor")}`, step.expectedCost * step.discountFactor);
  });
  put("value", steps.length, `=SUM(${blockAddress(column("value"))})`, answer.pathScenario.presentValue);
  if (isUncertain)
    put("expectedValue", steps.length, `=SUM(${blockAddress(column("expectedValue"))})`, answer.presentValue);
}
