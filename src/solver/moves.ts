import type { Study } from "../study/study";
import { gridRoute } from "./routes/grid";
import { pairRoute } from "./routes/pairs";
import { RUN, type Route } from "./routes/route";
import { treeRoute } from "./routes/tree";
import * as ties from "./ties";

// A local binding: through its module, each of the many million calls would be a lookup.
const { isDearer } = ties;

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
  /** Each register's alternative, and its cost. */
  private readonly choice: Int32Array;
  private readonly cost: Float64Array;

  constructor(private readonly route: Route) {
    this.choice = new Int32Array(route.registers);
    this.cost = new Float64Array(route.registers);
  }

  get bytes(): number {
    return this.route.runs.buffer.byteLength + this.choice.byteLength + this.cost.byteLength;
  }

  /**
   * Given the cost of choosing each alternative, sets `least` to the least within reach of each, and `choices` from
   * `offset` on to the alternative that has it. Among ties it stays if it can, and else takes the first listed.
   */
  choose(costs: Float64Array, least: Float64Array, choices: Choices, offset: number): void {
    const { cost, choice } = this;
    const { runs, places, answers } = this.route;
    if (cost.length > places.length) cost.fill(Infinity);
    for (let a = 0; a < places.length; a++) {
      cost[places[a]] = costs[a];
      choice[places[a]] = a;
    }
    for (let run = 0; run < runs.length; run += RUN) {
      offer(cost, choice, runs[run], runs[run + 1], runs[run + 2], runs[run + 3], runs[run + 4]);
    }
    for (let a = 0; a < answers.length; a++) {
      const best = cost[answers[a]];
      least[a] = best;
      choices[offset + a] = isDearer(costs[a], best) ? choice[answers[a]] : a;
    }
  }
}

/** Nearly all of a solve's time goes here. */
function offer(
  cost: Float64Array,
  choice: Int32Array,
  to: number,
  from: number,
  count: number,
  toStep: number,
  fromStep: number,
): void {
  for (; count > 0; count--, to += toStep, from += fromStep) {
    const held = cost[to];
    const offered = cost[from];
    if (isDearer(offered, held) || !(isDearer(held, offered) || choice[from] < choice[to])) continue;
    cost[to] = offered;
    choice[to] = choice[from];
  }
}
