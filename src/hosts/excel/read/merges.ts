import { type Area, type Block, overlap, sizeOf } from "../../../cells/area";
import { type Grid, Kind } from "../../../cells/grid";
import { unlessAborted } from "../../abort";
import { blockAt, halves } from "../blocks";
import { isRefusal } from "../refusals";
import { type Call, rangeAt, send } from "../requests";

/** Excel lists no more merges than this at a time. */
const MOST_MERGES = 512;
/** Past this many changes to a sheet, it is simpler to ask again than to weigh them. */
const MOST_CHANGES = 200;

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
 * Whether a block that was changed may now hold a merge that matters to a grid. A merge leaves blanks beside its value,
 * so a block that is full has none, and one that is empty has none that could change what is read.
 */
function mayHoldMerge(changed: Block, { area, kinds }: Grid): boolean {
  const shared = overlap(changed, area);
  if (!shared) return false;
  let blanks = 0;
  for (let row = 0; row < shared.rows; row++) {
    const first = (shared.top - area.top + row) * area.columns + shared.left - area.left;
    for (let at = first; at < first + shared.columns; at++) if (kinds[at] === Kind.Blank) blanks++;
  }
  return blanks > 0 && blanks < sizeOf(changed);
}

interface Known {
  merges: Promise<Block[]>;
  /** Blocks that were edited or formatted since. To Excel's events, merging is an edit like any other. */
  changed: Block[];
}

/**
 * Finds merged cells a whole sheet at a time, since Excel misses those that start outside the range it is asked about.
 * Asking can wipe the user's Undo (office-js #5918) and cell functions read after every edit, so answers are kept.
 */
export class MergeReader {
  private readonly bySheetId = new Map<string, Known>();

  /** `block` is null if cells have moved, or if Excel's address for the change is not one block. */
  noteChange(sheetId: string, block: Block | null): void {
    const changed = this.bySheetId.get(sheetId)?.changed ?? [];
    if (!block || changed.length === MOST_CHANGES) this.bySheetId.delete(sheetId);
    else if (sizeOf(block) > 1) changed.push(block);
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
      const onSheet = grids.filter(({ area }) => area.sheet === name);
      const finding = this.mergesOn({ sheet: sheet.id, ...blockAt(used.address) }, onSheet);
      const merges = await unlessAborted(finding, call.signal);
      for (const grid of onSheet) grid.merges = merges.filter((merge) => overlap(merge, grid.area));
    }
  }

  /** The answer is shared between callers, so no one of them can cancel it. */
  private async mergesOn(used: Area, grids: Grid[]): Promise<Block[]> {
    const known = this.bySheetId.get(used.sheet);
    if (known) {
      const merges = await known.merges;
      const raisesDoubt = (block: Block) =>
        merges.some((merge) => overlap(merge, block)) || grids.some((grid) => mayHoldMerge(block, grid));
      if (!known.changed.some(raisesDoubt)) return merges;
    }
    const merges = mergesIn(used, {});
    this.bySheetId.set(used.sheet, { merges, changed: [] });
    merges.catch(() => this.bySheetId.delete(used.sheet));
    return merges;
  }
}
