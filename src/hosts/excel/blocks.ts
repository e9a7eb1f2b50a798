import { type Area, type Block, parseBlock } from "../../cells/area";

/** The cells of an address that Excel gave, such as `'Costs Dry'!B2:C4`. */
export function blockAt(address: string): Block {
  const block = parseBlock(address.slice(address.lastIndexOf("!") + 1));
  if (!block) throw new Error(`Excel gave the address ${address}, which is not one block.`);
  return block;
}

/** Upper and lower halves, or left and right ones for a single row. */
export function halves(area: Area): [Area, Area] {
  const [size, start] = area.rows > 1 ? (["rows", "top"] as const) : (["columns", "left"] as const);
  const half = Math.ceil(area[size] / 2);
  return [
    { ...area, [size]: half },
    { ...area, [start]: area[start] + half, [size]: area[size] - half },
  ];
}

/** Splits items, in order, into groups that weigh at most `most`. A heavier item is a group of its own. */
export function* groupsOf<T>(items: Iterable<T>, weightOf: (item: T) => number, most: number): Generator<T[]> {
  let group: T[] = [];
  let weight = 0;
  for (const item of items) {
    if (group.length > 0 && weight + weightOf(item) > most) {
      yield group;
      [group, weight] = [[], 0];
    }
    group.push(item);
    weight += weightOf(item);
  }
  if (group.length > 0) yield group;
}
