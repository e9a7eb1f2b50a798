/** Costs this close, relatively, are equal: the difference is rounding, and must not decide a plan. */
export const TIE = 1e-12;

/** Whether `cost` is above `least` by more than a tie. Infinity is above anything finite, and ties with itself. */
export function isDearer(cost: number, least: number): boolean {
  return cost - least > TIE * Math.abs(least);
}

/** The first position whose cost ties with the least. */
export function firstCheapest(costs: ArrayLike<number>): number {
  let least = Infinity;
  for (let at = 0; at < costs.length; at++) if (costs[at] < least) least = costs[at];
  let at = 0;
  while (isDearer(costs[at], least)) at++;
  return at;
}

/** How much dearer than the least; never negative or dust through rounding. */
export function excess(cost: number, least: number): number {
  return isDearer(cost, least) ? cost - least : 0;
}
