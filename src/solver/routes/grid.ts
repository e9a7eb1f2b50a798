import { RouteBuilder, type Points, type Route } from "./route";

/** Beyond these, a list is too sparse for its grid, or a Max per step too wide, and the tree does less work. */
const MOST_CELLS_PER_ALTERNATIVE = 4;
const MOST_COMPARISONS_PER_ALTERNATIVE = 48;

/**
 * A running minimum along each project's axis in turn (thesis Proposition 5, one project at a time). The grid has a
 * cell for every combination of the counts in use, so a move across a hole in the list is found like any other.
 * Null where the alternatives fill too little of it.
 */
export function gridRoute(points: Points): Route | null {
  const { size, counts, reach } = points;
  const cellOf = new Int32Array(size);
  const axes: { stride: number; levels: number; links: number[] }[] = [];
  let cells = 1;
  for (let axis = 0; axis < reach.length; axis++) {
    const along = new Int32Array(size).map((_, a) => counts[a * reach.length + axis]);
    const levels = levelsOf(along);
    if (cells * levels.length > MOST_CELLS_PER_ALTERNATIVE * size) return null;
    const links = linksOf(levels, reach[axis], MOST_COMPARISONS_PER_ALTERNATIVE * levels.length);
    if (!links) return null;
    for (let a = 0; a < size; a++) cellOf[a] += cells * rankOf(along[a], levels);
    axes.push({ stride: cells, levels: levels.length, links });
    cells *= levels.length;
  }
  const comparisons = axes.reduce((sum, { levels, links }) => sum + (cells / levels) * (links.length / 2), 0);
  if (comparisons > MOST_COMPARISONS_PER_ALTERNATIVE * size) return null;

  const route = new RouteBuilder(size, comparisons);
  const register = new Int32Array(cells).fill(-1);
  cellOf.forEach((cell, a) => (register[cell] = a));
  for (const { stride, levels, links } of axes) {
    for (let slab = 0; slab < cells; slab += stride * levels) {
      for (let link = 0; link < links.length; link += 2) {
        const [lower, upper] = [slab + links[link] * stride, slab + links[link + 1] * stride];
        for (let offset = 0; offset < stride; offset++) {
          const own = register[lower + offset];
          const above = register[upper + offset];
          if (above < 0) continue;
          if (own < 0) register[lower + offset] = route.compare(above, above);
          else route.compare(own, above, own);
        }
      }
    }
  }
  return route.finish(cellOf.map((cell) => register[cell]));
}

/** The distinct counts, rising. */
function levelsOf(counts: Int32Array): Int32Array {
  return Int32Array.from(new Set(counts)).sort();
}

function rankOf(count: number, levels: Int32Array): number {
  // Counts usually run 0, 1, 2, and are their own rank.
  if (levels[count] === count) return count;
  let [low, high] = [0, levels.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (levels[middle] < count) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Pairs of levels, the first to take the minimum with the second, in an order that is right in place. */
function linksOf(levels: Int32Array, reach: number, most: number): number[] | null {
  const links: number[] = [];
  if (levels[levels.length - 1] - levels[0] <= reach) {
    // From the top down, the level above already stands for all that are above it.
    for (let level = levels.length - 2; level >= 0; level--) links.push(level, level + 1);
    return links;
  }
  // From the bottom up, each level within reach still stands for itself alone.
  for (let level = 0; level < levels.length; level++) {
    for (let to = level + 1; levels[to] - levels[level] <= reach; to++) links.push(level, to);
    if (links.length > 2 * most) return null;
  }
  return links;
}
