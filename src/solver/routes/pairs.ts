import { canMove } from "../../study/rules";
import type { Study } from "../../study/study";
import { RouteBuilder, type Route } from "./route";

/** The thesis's recursion, which weighs every allowed move. It assumes nothing, so it serves an Allowed matrix. */
export function pairRoute(study: Study): Route {
  const size = study.alternatives.labels.length;
  const route = new RouteBuilder(size);
  const answers = new Int32Array(size).map((_, from) => {
    const best = route.newRegister();
    for (let first = 0, end = 0; first < size; first = ++end) {
      while (end < size && canMove(study, from, end)) end++;
      if (end > first) route.offer(best, first, end - first, 0, 1);
    }
    return best;
  });
  return route.finish(answers);
}
