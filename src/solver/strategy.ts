import type { Study } from "../study/study";
import { childOn, choosing } from "./graph";
import type { Pricing } from "./pricing";
import { choiceAt, type Solution } from "./solver";

// Following the policy forward: along one scenario, or along all of them at once.

/** The alternative held in each column of a scenario, which must be a possible one. */
export function pathIn(solution: Solution, situations: ArrayLike<number>): number[] {
  const { graph, study, policy } = solution;
  const size = study.alternatives.labels.length;
  const path: number[] = [];
  let node = 0;
  let held = study.start ?? 0;
  for (let column = 0; column < policy.length; column++) {
    if (column >= graph.leadTime) node = childOn(graph, column, node, situations[column - graph.leadTime]);
    path.push((held = policy[column][node * size + held]));
  }
  return path;
}

/** The present value of a path in one scenario. */
export function costOfPath(study: Study, pricing: Pricing, path: number[], situations: ArrayLike<number>): number {
  const size = study.alternatives.labels.length;
  let total = 0;
  for (let t = 0; t < path.length; t++) {
    const operation = study.costs[(situations[t] * path.length + t) * size + path[t]];
    total += pricing.discount[t] * (pricing.holding[t][path[t]] + operation);
  }
  return total;
}

/** Hears a state that the strategy reaches: a node, what was held before (null in a free first column), and its choice. */
export type StateVisitor = (column: number, node: number, held: number | null, next: number, chance: number) => void;

/** Visits every reachable state, column by column. Those of a Markov model are merged, so it is never unrolled. */
export function walkStates(solution: Solution, visit: StateVisitor): void {
  const { graph, study } = solution;
  const size = study.alternatives.labels.length;
  let states = { node: [...graph.layers[0].child], held: [] as number[], chance: [...graph.layers[0].chance] };

  for (let column = 0; column < graph.columns; column++) {
    const { firstBranch, child, chance } = choosing(graph, column);
    const after: typeof states = { node: [], held: [], chance: [] };
    const placeOf = graph.isTree ? null : new Map<number, number>();
    for (let state = 0; state < states.node.length; state++) {
      const node = states.node[state];
      const held = column === 0 ? study.start : states.held[state];
      const next = choiceAt(solution, column, node, held);
      visit(column, node, held, next, states.chance[state]);
      for (let branch = firstBranch[node]; branch < firstBranch[node + 1]; branch++) {
        const flow = states.chance[state] * chance[branch];
        const place = placeOf?.get(child[branch] * size + next);
        if (place !== undefined) {
          after.chance[place] += flow;
          continue;
        }
        placeOf?.set(child[branch] * size + next, after.node.length);
        after.node.push(child[branch]);
        after.held.push(next);
        after.chance.push(flow);
      }
    }
    states = after;
  }
}

/** For each column, the alternatives that the strategy holds in some scenario, and the chance of each. */
export type Holdings = Map<number, number>[];

export function holdingsOf(solution: Solution): Holdings {
  const holdings: Holdings = solution.policy.map(() => new Map<number, number>());
  walkStates(solution, (column, _node, _held, next, chance) => {
    holdings[column].set(next, (holdings[column].get(next) ?? 0) + chance);
  });
  // A firm year is exactly certain, whatever the rounding of its parts.
  for (const held of holdings) if (held.size === 1) held.forEach((_, alternative) => held.set(alternative, 1));
  return holdings;
}
