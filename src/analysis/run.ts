import type { Problem } from "../common/problem";
import { formatPercent, listOf, plural } from "../common/words";
import { spansOf } from "../study/horizon";
import type { Study } from "../study/study";
import type { Run } from "./results";

/** A real rate above this is more likely a slip, such as 0.8 for 8%. */
const HIGH_RATE = 0.3;

/** What every result says of its run. `rates` are all that it solves at. */
export function runOf(study: Study, rate: number, rates = [rate]): Run {
  const { horizon, alternatives } = study;
  const uncosted = alternatives.labels.filter((_, alternative) => !alternatives.simulated[alternative]);
  const problems = (...messages: (string | false)[]): Problem[] =>
    messages.filter((message) => message !== false).map((message) => ({ message }));
  return {
    rate,
    years: horizon.years,
    spans: spansOf(horizon).map((span) => (span === Infinity ? null : span)),
    baseYear: horizon.baseYear,
    leadTime: study.leadTime,
    start: study.start === null ? null : alternatives.labels[study.start],
    currency: study.currency,
    costsAre: study.costsAre === "operation" ? "operation" : "total",
    uncertainty: study.uncertainty.kind,
    uncosted: uncosted.length,
    warnings: problems(
      uncosted.length > 0 &&
        `Left out as not simulated, having no costs: ${listOf(uncosted.slice(0, 5).map((label) => `"${label}"`))}` +
          `${uncosted.length > 5 ? `, among ${plural(uncosted.length, "alternative")}` : ""}. The plan is the best of the others, and is not proven the best of all.`,
      heldCosts(study, rates),
      gaps(study),
      shortLives(study),
      lateRules(study),
      (rate < 0 || rate > HIGH_RATE) &&
        `The discount rate is ${formatPercent(rate)}, which is unusual for a real rate. Check it.`,
    ),
    notes: problems(
      study.start === null &&
        study.leadTime > 0 &&
        `No Start is given, so ${horizon.years[0]} is a free choice: what it holds must already be on its way.`,
      study.timeStep > 1 &&
        `Time step is ${study.timeStep}, so the plan may change only every ${study.timeStep} columns.`,
    ),
  };
}

/** Yearly figures with an annuity inside them cannot follow the rate. */
function heldCosts({ workbookRate, alternatives, costsAre }: Study, rates: number[]): string | false {
  const isTyped = alternatives.fixedCosts?.some((cost) => cost !== 0);
  const isOther =
    workbookRate === null ? rates.length > 1 : rates.some((rate) => Math.abs(rate - workbookRate) > 1e-12);
  if (!isOther || (!isTyped && costsAre === "operation")) return false;
  const what = isTyped
    ? "The fixed costs were typed as yearly figures"
    : "The costs are totals with the annuities inside";
  const own = workbookRate === null ? "" : ` at the workbook's ${formatPercent(workbookRate)}`;
  return `${what}, so they were held as they are${own}, and only the discounting changes. Give Investment and Life in GEXP_Projects to have them follow the rate.`;
}

function gaps({ horizon, leadTime }: Study): string | false {
  const { years } = horizon;
  const steps = years.slice(1).map((year, t) => year - years[t]);
  if (steps.every((step) => step === 1)) return false;
  const between = (values: number[]) => [...new Set([Math.min(...values), Math.max(...values)])].join(" to ");
  const leads = years.slice(leadTime).map((year, t) => year - years[t]);
  const lead =
    leadTime > 0 && leads.length > 0
      ? `, and the lead time of ${plural(leadTime, "column")} comes to ${between(leads)} years`
      : "";
  const first = steps.findIndex((step) => step > 1);
  return `The years have gaps, as from ${years[first]} to ${years[first + 1]}. Each column's costs are held flat until the next${lead}. Add columns if that is too coarse.`;
}

/** A unit built in the first column that it can be is the first to wear out. */
function shortLives({ projects, horizon }: Study): string | false {
  const short = projects.filter(({ life, firstYear }) => {
    const built = horizon.years.find((year) => year >= (firstYear ?? year));
    return life !== null && built !== undefined && built + life <= horizon.lastYear;
  });
  if (short.length === 0) return false;
  const names = listOf(
    short.map(({ name, life }) => `${name} (${life} years)`),
    200,
  );
  return `The life of ${names} can end inside the study. The annuity goes on, as for a like-for-like replacement.`;
}

/** A rule is kept from the first column that begins in or after its year, and there may be none. */
function lateRules({ projects, horizon }: Study): string | false {
  const last = horizon.years[horizon.years.length - 1];
  const effects = projects.flatMap(({ name, firstYear, requiredBy }) => [
    ...((firstYear ?? last) > last ? [`${name} cannot be built (First year ${firstYear})`] : []),
    ...((requiredBy ?? last) > last ? [`${name} is not required (Required by ${requiredBy})`] : []),
  ]);
  return (
    effects.length > 0 &&
    `The last column begins in ${last}, so ${listOf(effects)}. Add a later column if that matters.`
  );
}
