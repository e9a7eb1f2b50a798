import { RouteBuilder, type Points, type Route } from "./route";

/** The least and greatest count of some alternatives, along the axes on which they differ. */
interface Bounds {
  axes: number[];
  low: number[];
  high: number[];
}

const NONE = -1;

/**
 * For lists too sparse for their grid. The targets of a move are halved again and again, as in a k-d tree. In each
 * part, alternatives that can reach none of it are dropped, and those that reach the same corner of it share one
 * answer, so the work is far below that of comparing all pairs.
 */
export function treeRoute({ size, counts, reach }: Points): Route {
  const width = reach.length;
  const route = new RouteBuilder(size);

  const boundsOf = (targets: number[], axes: number[]): Bounds => {
    const bounds: Bounds = { axes, low: [], high: [] };
    for (const axis of axes) {
      let [low, high] = [Infinity, 0];
      for (const target of targets) {
        low = Math.min(low, counts[target * width + axis]);
        high = Math.max(high, counts[target * width + axis]);
      }
      bounds.low.push(low);
      bounds.high.push(high);
    }
    return bounds;
  };

  /** A hash of the part of the bounds that a source reaches; NONE if it reaches none. */
  const hashOfReach = (source: number, { axes, low, high }: Bounds): number => {
    let hash = 0;
    for (let i = 0; i < axes.length; i++) {
      const count = counts[source * width + axes[i]];
      const from = Math.max(count, low[i]);
      const to = Math.min(count + reach[axes[i]], high[i]);
      if (from > to) return NONE;
      hash = Math.imul(Math.imul(hash + from + 1, 0x9e3779b1) ^ to, 0x85ebca6b);
    }
    return hash >>> 2;
  };

  const reachAlike = (one: number, other: number, { axes, low, high }: Bounds): boolean =>
    axes.every((axis, i) => {
      const [a, b] = [counts[one * width + axis], counts[other * width + axis]];
      const sameFrom = Math.max(a, low[i]) === Math.max(b, low[i]);
      return sameFrom && Math.min(a + reach[axis], high[i]) === Math.min(b + reach[axis], high[i]);
    });

  /** For each source, the register of the best target that it reaches, or NONE. */
  const answer = (sources: number[], targets: number[], axes: number[]): number[] => {
    const bounds = boundsOf(targets, axes);
    const distinct: number[] = [];
    const known = new Map<number, number>();
    const placeOf = sources.map((source) => {
      const hash = hashOfReach(source, bounds);
      if (hash === NONE) return NONE;
      const place = known.get(hash);
      if (place !== undefined && reachAlike(distinct[place], source, bounds)) return place;
      known.set(hash, distinct.length);
      return distinct.push(source) - 1;
    });
    if (distinct.length === 0 || targets.length === 1) return placeOf.map((at) => (at === NONE ? NONE : targets[0]));

    const spans = axes.map((_, i) => bounds.high[i] - bounds.low[i]);
    const widest = spans.indexOf(Math.max(...spans));
    const middle = bounds.low[widest] + spans[widest] / 2;
    const isLow = (target: number) => counts[target * width + axes[widest]] <= middle;
    const varying = axes.filter((_, i) => spans[i] > 0);
    const below = answer(distinct, targets.filter(isLow), varying);
    const above = answer(
      distinct,
      targets.filter((target) => !isLow(target)),
      varying,
    );
    const best = below.map((low, i) => {
      if (low === NONE || above[i] === NONE) return Math.max(low, above[i]);
      const register = route.newRegister();
      route.offer(register, low, 2, 0, above[i] - low);
      return register;
    });
    return placeOf.map((at) => (at === NONE ? NONE : best[at]));
  };

  const all = Array.from({ length: size }, (_, alternative) => alternative);
  return route.finish(Int32Array.from(answer(all, all, [...reach.keys()])));
}
