import type { Problem } from "../common/problem";
import { listOf, plural } from "../common/words";
import { whyUnavailable } from "../study/rules";
import { firstOpenColumn, type Study } from "../study/study";
import type { Pricing } from "./pricing";
import { Solver } from "./solver";

/** Why no strategy is finite: the first year and situation that cannot be served, the reason and the remedy. */
export function explainInfeasible(solver: Solver, pricing: Pricing): Problem {
  const { study } = solver;
  const serves = servingTest(solver, pricing);
  let [column, last] = [0, study.horizon.years.length - 1];
  while (column < last) {
    const middle = (column + last) >> 1;
    if (serves(middle)) column = middle + 1;
    else last = middle;
  }

  const outlook = solver.outlook.unconditional(column);
  const possible = [...outlook.situation.subarray(0, outlook.size)].sort((a, b) => a - b);
  const situation = possible.find((only) => !serves(column, only));
  const year = study.horizon.years[column];
  if (situation === undefined) {
    const names = listOf(possible.map((s) => study.situations[s]));
    const message =
      `No plan can serve ${year}: ${names} can each be served, but by different alternatives, and the choice must be ` +
      "made before the situation is known. Add an alternative that is available in all of them, or replace an n/a " +
      "with a cost.";
    return { message };
  }
  const where = study.uncertainty.kind === "certain" ? "" : ` in situation ${study.situations[situation]}`;
  return { message: `No plan can serve ${year}${where}: ${reason(study, column, situation)}` };
}

/** Whether some strategy serves all the columns up to one; in that last one, perhaps a single situation only. */
function servingTest({ study, moves }: Solver, pricing: Pricing): (column: number, only?: number) => boolean {
  const [size, columns] = [study.alternatives.labels.length, study.horizon.years.length];
  const costs = new Float64Array(study.costs.length);
  const solver = new Solver({ ...study, costs }, moves);
  const free = new Float64Array(size);
  return (column, only) => {
    costs.set(study.costs);
    study.situations.forEach((_, s) => {
      const ignoredFrom = only === undefined || only === s ? column + 1 : column;
      costs.fill(0, (s * columns + ignoredFrom) * size, (s + 1) * columns * size);
    });
    const holding = pricing.holding.map((fixed, t) => (t <= column ? fixed : free));
    return solver.solve({ ...pricing, holding }).presentValue < Infinity;
  };
}

function reason(study: Study, column: number, situation: number): string {
  const { labels, allowed } = study.alternatives;
  const whys = labels.map((_, alternative) => whyUnavailable(study, alternative, column, situation));
  if (study.start !== null && column < firstOpenColumn(study)) {
    return (
      `with a lead time of ${study.leadTime} it still holds Start, "${labels[study.start]}", which ` +
      `${whys[study.start]}. Change Start or Lead time, or make that alternative available.`
    );
  }

  const available = labels.filter((_, alternative) => whys[alternative] === null);
  if (available.length === 0) {
    const tally = new Map<string | null, number>();
    for (const why of whys) tally.set(why, (tally.get(why) ?? 0) + 1);
    const causes = [...tally].map(([why, count]) => `${why} (${plural(count, "alternative")})`);
    return `each alternative ${causes.join(", or ")}. Give one of them a cost there, add another, or relax that rule.`;
  }

  const rules = [
    "nothing built is ever removed",
    ...(allowed ? ["only the moves in GEXP_Allowed can be made"] : []),
    ...(study.projects.some((project) => project.maxPerStep !== null) ? ["Max per step limits each move"] : []),
    ...(study.timeStep > 1 ? [`the plan may change only every ${study.timeStep} columns`] : []),
  ];
  return (
    `what is available then (${listOf(available.map((label) => `"${label}"`))}) cannot be reached from what must ` +
    `stand before, since ${listOf(rules)}. Make a larger alternative available, or relax those rules.`
  );
}
