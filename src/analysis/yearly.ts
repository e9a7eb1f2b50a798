import type { Outlook } from "../solver/outlook";
import type { Pricing } from "../solver/pricing";
import type { Solution } from "../solver/solver";
import { walkStates, type Holdings } from "../solver/strategy";
import { unitsOf, type Study } from "../study/study";

/** The expected operation cost in each year of each column. It does not depend on the rate. */
export function expectedOperation(solution: Solution, outlook: Outlook): number[] {
  const { study, graph } = solution;
  const size = study.alternatives.labels.length;
  const costs = new Array<number>(graph.columns).fill(0);
  walkStates(solution, (column, node, _held, next, chance) => {
    outlook.from(column, node);
    for (let i = 0; i < outlook.size; i++) {
      costs[column] +=
        chance * outlook.chance[i] * study.costs[(outlook.situation[i] * graph.columns + column) * size + next];
    }
  });
  return costs;
}

/** The expected fixed cost in each year of each column, with every unit at the annuity of the column it was built in. */
export function expectedFixed(study: Study, { unitCosts }: Pricing, holdings: Holdings): number[] {
  const expected = (column: number, figure: (alternative: number) => number) => {
    let sum = 0;
    holdings[column]?.forEach((chance, alternative) => (sum += chance * figure(alternative)));
    return sum;
  };
  let units = 0;
  return holdings.map((_, t) => {
    unitCosts.forEach((costs, p) => {
      const count = (alternative: number) => unitsOf(study, alternative, p);
      units += costs[t] * (expected(t, count) - expected(t - 1, count));
    });
    return units + expected(t, (alternative) => study.alternatives.fixedCosts?.[alternative] ?? 0);
  });
}

/** A path, as the holdings of a strategy that never adapts. */
export function holdingsAlong(path: number[]): Holdings {
  return path.map((alternative) => new Map([[alternative, 1]]));
}
