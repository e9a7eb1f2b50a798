import { type Area, type Block, overlap } from "../../../cells/area";
import type { Grid } from "../../../cells/grid";
import { unlessAborted } from "../../abort";
import { blockAt, halves, sizeOf } from "../blocks";
import { isRefusal } from "../refusals";
import { type Call, rangeAt, send } from "../requests";

/** Excel lists no more merges than this at a time. */
const MOST_MERGES = 512;

/** The merges that start in an area. Where there are too many, the reference promises only that the call fails. */
async function mergesIn(area: Area, call: Call): Promise<Block[]> {
  const canBeTooMany = sizeOf(area) > MOST_MERGES;
  try {
    const merges = await send(async (context) => {
      const merged = rangeAt(context.workbook, area).getMergedAreasOrNullObject();
      // Its own address has been seen to give each merge's corner alone.
      merged.load("areas/items/address");
      await context.sync();
      return merged.isNullObject ? [] : merged.areas.items.map(({ address }) => blockAt(address));
    }, call);
    if (merges.length < MOST_MERGES || !canBeTooMany) return merges;
  } catch (error) {
    if (!canBeTooMany || !isRefusal(error, "GeneralException", "InvalidOperation", "InvalidArgument")) throw error;
  }
  const [first, second] = halves(area);
  const before = await mergesIn(first, call);
  // A build that does list the merges that start outside would list these twice.
  return [...before, ...(await mergesIn(second, call)).filter((merge) => !overlap(merge, first))];
}

/**
 * Finds merged cells a whole sheet at a time, since Excel misses those that start outside the range it is asked about.
 * Asking can wipe the user's Undo (office-js #5918) and cell functions read after every edit, so answers are kept.
 */
export class MergeReader {
  private readonly bySheetId = new Map<string, Promise<Block[]>>();

  forget(sheetId: string): void {
    this.bySheetId.delete(sheetId);
  }

  forgetAll(): void {
    this.bySheetId.clear();
  }

  async findMerges(grids: Grid[], call: Call): Promise<void> {
    const names = [...new Set(grids.map(({ area }) => area.sheet))];
    const sheets = await send(async (context) => {
      const loaded = names.map((name) => {
        const sheet = context.workbook.worksheets.getItem(name).load("id");
        return { name, sheet, used: sheet.getUsedRangeOrNullObject().load("address") };
      });
      await context.sync();
      return loaded.filter(({ used }) => !used.isNullObject);
    }, call);

    for (const { name, sheet, used } of sheets) {
      const merges = await unlessAborted(this.mergesOn({ sheet: sheet.id, ...blockAt(used.address) }), call.signal);
      for (const grid of grids.filter(({ area }) => area.sheet === name)) {
        grid.merges = merges.filter((merge) => overlap(merge, grid.area));
      }
    }
  }

  /** The answer is shared between callers, so no one of them can cancel it. */
  private mergesOn(used: Area): Promise<Block[]> {
    const known = this.bySheetId.get(used.sheet);
    if (known) return known;
    const merges = mergesIn(used, {});
    this.bySheetId.set(used.sheet, merges);
    merges.catch(() => this.forget(used.sheet));
    return merges;
  }
}
