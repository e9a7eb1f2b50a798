import type { Analysis, Answer, DataCheck, NextRuns, OwnPlan, PlanCheck, Run, Step, Sweep } from "../analysis/results";
import { formatCount, formatPercent, listOf, plural } from "../common/words";
import type { Listing, ScreeningTable } from "../screening/results";
import { formatChance, formatMoney } from "./format";

// Each result in words, the same in the pane, the sheets and the terminal.

export const MONEY_BASIS = "Costs are taken as undiscounted and in constant money, and the rate as real.";

/** `2 TG, 1 CC` */
export function describeAdded({ added }: Step): string[] {
  return added.map(({ project, units }) => `${units} ${/^\d/.test(project) ? "× " : ""}${project}`);
}

/** What to decide now, what comes next, and what must be on its way already. */
export function decisionSentence({ steps, years, start, leadTime }: Answer): string {
  const action = (step: Step) =>
    step.added.length > 0 ? `add ${listOf(describeAdded(step))}` : `go to "${step.alternative}"`;
  const now = steps.at(leadTime);
  const next = steps.find((step, t) => t > leadTime && step.changed);
  const sentences: string[] = [];

  if (now) {
    const condition = now.chance < 1 ? `, if it is ${steps[0].situation}` : "";
    const forYear = leadTime > 0 ? `, for ${now.year}` : "";
    if (start === null && leadTime === 0) sentences.push(`Open ${years[0]} with "${now.alternative}"${condition}.`);
    else if (now.changed) sentences.push(`Decide in ${years[0]}${condition}: ${action(now)}${forYear}.`);
    else sentences.push(`Nothing needs deciding in ${years[0]}${condition}.`);
    if (condition) sentences.push("The strategy says what to do otherwise.");
  }
  const isFirm = steps.every((step) => step.chance === 1);
  if (next) {
    const lead = steps.slice(0, steps.indexOf(next) + 1).every((step) => step.chance === 1)
      ? "The"
      : "In the most probable scenario, the";
    sentences.push(
      `${lead} next decision comes in ${next.decidedIn}: ${action(next)}${leadTime > 0 ? `, for ${next.year}` : ""}.`,
    );
  } else if (!now) sentences.push("Nothing is left to decide: the lead time covers the whole study.");
  else
    sentences.push(isFirm ? "Nothing is added after that." : "In the most probable scenario nothing is added later.");

  const ahead = steps.filter(
    (step, t) => t < leadTime && step.changed && (step.added.length > 0 || t > 0 || step.fixedCost > 0),
  );
  if (ahead.length > 0) {
    const parts = ahead.map(
      (step) => `${step.added.length > 0 ? listOf(describeAdded(step)) : `"${step.alternative}"`} in ${step.year}`,
    );
    sentences.push(`The plan counts on ${parts.join(", then ")}, which must already be on the way.`);
  } else if (!now || (start === null && leadTime > 0)) sentences.push(`The plan opens with "${steps[0].alternative}".`);
  return sentences.join(" ");
}

export function presentValueTitle({ uncertainty }: Run): string {
  return uncertainty === "certain" ? "Present value" : "Expected present value";
}

export function sweepSentence({ firstDecision, rates, switches, rate }: Sweep): string {
  const percents = rates.map((one) => one.rate);
  const range = `${formatPercent(Math.min(...percents))} and ${formatPercent(Math.max(...percents))}`;
  const changes =
    switches.length === 0
      ? `The plan is the same between ${range}.`
      : `The plan changes at ${plural(switches.length, "rate")} between ${range}.`;
  if (!firstDecision)
    return rate < Math.min(...percents) || rate > Math.max(...percents)
      ? `${changes} The study's own ${formatPercent(rate)} is outside that range.`
      : changes;
  const { alternative, year, from, to, switchesBelow, switchesAbove } = firstDecision;
  const lower = `${formatPercent(from)}${switchesBelow ? "" : " or less"}`;
  const upper = `${formatPercent(to)}${switchesAbove ? "" : " or more"}`;
  return `The first decision, "${alternative}" for ${year}, holds from ${lower} to ${upper}. ${changes}`;
}

export function choicesSentence({ firstDecisions, firstDecisionYear, currency, presentValue }: Analysis): string {
  const [best, second] = firstDecisions;
  const money = (value: number) => formatMoney(value, currency, presentValue);
  if (firstDecisionYear === null) return "Start and the lead time settle every year, so there is nothing to choose.";
  if (!best)
    return `No one alternative for ${firstDecisionYear} serves every situation: the choice must follow what is seen.`;
  const blind = best.extraCost > 0 ? ` whatever is seen, at ${money(best.extraCost)} more than adapting` : "";
  const rival = second
    ? `The next best, "${second.alternative}", costs ${money(second.presentValue - best.presentValue)} more.`
    : "No other is feasible.";
  return `The best choice for ${firstDecisionYear} is "${best.alternative}"${blind}. ${rival}`;
}

export function uncertaintySentence({
  uncertainty,
  valueOfAdapting,
  valueOfInformation,
  sample,
  currency,
  presentValue,
}: Analysis): string {
  if (uncertainty === "certain") return "The study has one situation, so there is no uncertainty to weigh.";
  const money = (value: number) => formatMoney(value, currency, presentValue);
  const adapting =
    valueOfAdapting === null
      ? "No fixed plan serves every scenario, so the plan has to adapt."
      : `Adapting as events unfold saves ${money(valueOfAdapting)} over the best fixed plan.`;
  const range =
    sample &&
    ` (sampled; 95% interval ${money(sample.valueOfInformation.low)} to ${money(sample.valueOfInformation.high)})`;
  return `${adapting} Knowing the future would save ${sample ? "about " : ""}${money(valueOfInformation)} more${range ?? ""}.`;
}

export function ownPlanSentence({ presentValue, extraCost, broken, currency }: Run & OwnPlan): string {
  if (presentValue === null || extraCost === null) {
    return `Your plan cannot be followed. ${broken[0].message}${broken.length > 1 ? ` It breaks ${plural(broken.length - 1, "more rule")}.` : ""}`;
  }
  const beside =
    extraCost > 0 ? `${formatMoney(extraCost, currency, presentValue)} more than the best` : "as little as the best";
  return `Your plan costs ${formatMoney(presentValue, currency)}, ${beside}.`;
}

export function listingSentence({ alternatives, projects }: Listing): string {
  return `The rules allow ${plural(alternatives.length, "alternative")} of ${plural(projects.length, "project")}.`;
}

export function screeningSentence({ rows, years }: ScreeningTable): string {
  const count = (key: "alternative" | "situation") => plural(new Set(rows.map((row) => row[key])).size, key);
  return `Screened ${count("alternative")} over ${plural(years.length, "year")} and ${count("situation")}, by merit order with forced outages. It is a first look, and no operation model.`;
}

export function nextRunsSentence({ simulate, simulated, listed }: NextRuns): string {
  if (simulated === listed) return "Every alternative has its costs, so the plan is proven the best.";
  const so = `${formatCount(simulated)} of ${plural(listed, "alternative")} have costs`;
  if (simulate.length > 0)
    return `Simulate ${plural(simulate.length, "more alternative")}, paste their costs, and ask again. So far ${so}. This is a local search: the plan is not proven the best.`;
  return `No neighbour of the plan is left to simulate, and ${so}. This is a local search: the plan is not proven the best of all.`;
}

export function planCheckSentence({
  inPresentValue,
  byYear,
  tolerance,
  nextBest,
  exceedsLead,
  suggestedTimeStep,
  currency,
}: PlanCheck): string {
  const { difference, share, within, tabled } = inPresentValue;
  const money = (value: number) => formatMoney(Math.abs(value), currency, tabled);
  const outside = byYear.filter((year) => !year.within).map(({ year }) => String(year));
  const size = `${money(difference)}${share === null ? "" : ` (${formatPercent(Math.abs(share))})`} ${difference < 0 ? "less" : "more"}`;
  return [
    `Re-simulated, the path costs ${size} in present value than tabled, ${within ? "within" : "beyond"} the tolerance of ${formatPercent(tolerance)}.`,
    outside.length > 0 && `It is beyond it in ${listOf(outside)}.`,
    nextBest &&
      `That ${exceedsLead ? "exceeds" : "is within"} its lead of ${money(nextBest.lead)} over the next-best plan${exceedsLead ? ", so re-simulate that one too" : ""}.`,
    suggestedTimeStep !== null &&
      `Costs depend on the path less when it changes less often: solve with a Time step of ${suggestedTimeStep}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** `costsAre` says whether operation costs could be compared at all. */
export function dataCheckSentence(
  { dearerWithMore, monotonyFails }: DataCheck,
  costsAre: Run["costsAre"] = "operation",
): string {
  const dearer =
    dearerWithMore.count > 0
      ? `More equipment costs more to operate in ${plural(dearerWithMore.count, "cell")}, which usually means a bad run.`
      : "More equipment never costs more to operate.";
  const monotony =
    monotonyFails.count > 0
      ? `The monotony condition fails in ${plural(monotonyFails.count, "cell")}`
      : "The monotony condition holds";
  return `${costsAre === "total" ? "The costs are totals, so operation costs cannot be compared." : dearer} ${monotony}; the answer does not rest on it.`;
}

export function pruningSentence(pruning: DataCheck["pruning"]): string {
  if (!pruning) return "The study is too large for the thesis's pairwise method, so its pruning was not measured.";
  const { transitions, weighed, propositions } = pruning;
  if (weighed >= transitions)
    return `The thesis's pruning saves none of its pairwise method's ${plural(transitions, "transition")} here.`;
  const which = `${propositions.length > 1 ? "Propositions" : "Proposition"} ${listOf(propositions.map(String))}`;
  return `${which} of the thesis would save its pairwise method ${formatCount(transitions - weighed)} of ${plural(transitions, "transition")} (${formatChance(1 - weighed / transitions)}).`;
}

export function programSentence(
  program: Run & { form: string; variables: number; constraints: number; presentValue: number },
): string {
  const { form, variables, constraints, presentValue, currency } = program;
  return `The 0-1 program, in the ${form === "thesis" ? "thesis's" : "tight"} form, has ${plural(variables, "variable")} and ${plural(constraints, "constraint")}. Its optimum is ${formatMoney(presentValue, currency)}.`;
}
