import { canMove } from "../../study/rules";
import type { Study } from "../../study/study";
import { RouteBuilder, type Route } from "./route";

/** The thesis's recursion, which weighs every allowed move. It assumes nothing, so it serves an Allowed matrix. */
export function pairRoute(study: Study): Route {
  const size = study.alternatives.labels.length;
  const route = new RouteBuilder(size);
  const answers = new Int32Array(size);
  for (let from = 0; from < size; from++) {
    let best = from;
    for (let to = 0; to < size; to++) {
      if (to !== from && canMove(study, from, to)) best = route.compare(best, to, best === from ? undefined : best);
    }
    answers[from] = best;
  }
  return route.finish(answers);
}
