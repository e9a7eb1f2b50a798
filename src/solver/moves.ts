import type { Study } from "../study/study";
import { gridRoute } from "./routes/grid";
import { pairRoute } from "./routes/pairs";
import type { Route } from "./routes/route";
import { treeRoute } from "./routes/tree";
import { TIE } from "./ties";

/** An alternative's number, in as few bytes as the list allows. */
export type Choices = Uint8Array | Uint16Array | Uint32Array;

export function choicesFor(alternatives: number): typeof Uint8Array | typeof Uint16Array | typeof Uint32Array {
  return alternatives <= 0x100 ? Uint8Array : alternatives <= 0x10000 ? Uint16Array : Uint32Array;
}

/** The cheapest route that is exact for the study's rules. */
export function routeOf(study: Study): Route {
  const { labels, counts, rungs, allowed } = study.alternatives;
  if (allowed) return pairRoute(study);
  const size = labels.length;
  const reach = study.projects.map((project) => project.maxPerStep ?? Infinity);
  const points = rungs ? { size, counts: rungs, reach: [Infinity] } : { size, counts, reach };
  return gridRoute(points) ?? treeRoute(points);
}

/** The inner step of the backward pass: the best alternative reachable from each alternative. */
export class Moves {
  private readonly cost: Float64Array;
  private readonly choice: Int32Array;
  private readonly identity: Int32Array;

  constructor(readonly route: Route) {
    this.cost = new Float64Array(route.registers);
    this.choice = new Int32Array(route.registers);
    this.identity = route.answers.map((_, alternative) => alternative);
  }

  get bytes(): number {
    return this.route.comparisons.buffer.byteLength + this.cost.byteLength + this.choice.byteLength;
  }

  /**
   * Given the cost of choosing each alternative, sets `least` to the least within reach of each, and `choices` from
   * `offset` on to the alternative that has it. Among ties it stays if it can, and else takes the first listed.
   */
  choose(costs: Float64Array, least: Float64Array, choices: Choices, offset: number): void {
    const { cost, choice } = this;
    const { comparisons, answers } = this.route;
    cost.set(costs);
    choice.set(this.identity);
    // isDearer is spelt out here, where nearly all of a solve's time goes.
    for (let at = 0; at < comparisons.length; at += 3) {
      const into = comparisons[at];
      const one = comparisons[at + 1];
      const other = comparisons[at + 2];
      const x = cost[one];
      const y = cost[other];
      if (y - x > TIE * Math.abs(x)) {
        cost[into] = x;
        choice[into] = choice[one];
      } else if (x - y > TIE * Math.abs(y)) {
        cost[into] = y;
        choice[into] = choice[other];
      } else {
        cost[into] = x < y ? x : y;
        choice[into] = Math.min(choice[one], choice[other]);
      }
    }
    for (let a = 0; a < answers.length; a++) {
      const best = cost[answers[a]];
      least[a] = best;
      choices[offset + a] = costs[a] - best > TIE * Math.abs(best) ? choice[answers[a]] : a;
    }
  }
}
