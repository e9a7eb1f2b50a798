import type { Grid } from "../cells/grid";

// A message is packed and unpacked in one task, so a sheet of a million cells would freeze the page. Long lists
// therefore cross between the page and the worker a piece at a time.

const PIECE_LENGTH = 400;
const LARGE_GRID = 100_000;

/** Gives the page a turn, if the grid that is about to be worked through is large. */
export async function pauseBefore(grid: Grid): Promise<void> {
  if (grid.kinds.length > LARGE_GRID) await new Promise((resume) => setTimeout(resume));
}

/** More items for the list at `key` of one of the objects that were split. */
export interface Piece {
  holder: number;
  key: string;
  items: unknown[];
}

/** Copies of the objects with their long lists cut short, and the pieces that complete them, in order. */
export function split<T extends object[]>(holders: T): { heads: T; pieces: Piece[] } {
  const pieces: Piece[] = [];
  const heads = holders.map((whole, holder) => {
    const head: Record<string, unknown> = { ...whole };
    for (const [key, list] of Object.entries(head)) {
      if (!Array.isArray(list)) continue;
      head[key] = list.slice(0, PIECE_LENGTH);
      for (let at = PIECE_LENGTH; at < list.length; at += PIECE_LENGTH) {
        pieces.push({ holder, key, items: list.slice(at, at + PIECE_LENGTH) });
      }
    }
    return head;
  });
  return { heads: heads as T, pieces };
}

export function append(heads: object[], { holder, key, items }: Piece): void {
  (heads[holder] as Record<string, unknown[]>)[key].push(...items);
}
