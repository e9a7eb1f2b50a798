import type { Area } from "../../../cells/area";
import { type Grid, Kind } from "../../../cells/grid";
import { isDateFormat, serialDate } from "../../file/read/values";
import { type Call, rangeAt, send } from "../requests";
import { loadPieces } from "./pieces";
import { eachCell } from "./values";

/** A date is a number with a date's format. Formats are loaded for this many cells at the top of each grid. */
const HEAD_CELLS = 10_000;
const LEAST_HEAD_ROWS = 8;
/** And all the way down for the first columns that hold anything, where labels and years stand. */
const LABEL_COLUMNS = 2;

const SERIAL_OF_2000 = 36_526;

function headRows({ area }: Grid): number {
  return Math.min(area.rows, Math.max(LEAST_HEAD_ROWS, Math.floor(HEAD_CELLS / area.columns)));
}

/** Below the head, a column is passed over only if it is past the labels and ends the head with a plain number. */
function columnsInDoubt(grid: Grid): Area[] {
  const { area, kinds } = grid;
  const head = headRows(grid);
  const parts: Area[] = [];
  let filled = 0;
  for (let column = 0; column < area.columns && head < area.rows; column++) {
    const kindAt = (row: number) => kinds[row * area.columns + column];
    let last = head - 1;
    while (last > 0 && kindAt(last) === Kind.Blank) last--;
    if (kindAt(last) !== Kind.Blank) filled++;
    if (filled > LABEL_COLUMNS && kindAt(last) === Kind.Number) continue;
    let row = head;
    while (row < area.rows && kindAt(row) !== Kind.Number) row++;
    if (row === area.rows) continue;
    const before = parts.at(-1);
    if (before && before.left + before.columns === area.left + column) before.columns++;
    else parts.push({ ...area, top: area.top + head, left: area.left + column, rows: area.rows - head, columns: 1 });
  }
  return parts;
}

async function markDates(grids: Grid[], partsOf: (grid: Grid) => Area[], call: Call): Promise<void> {
  const parts = grids.flatMap((grid) => partsOf(grid).map((area) => ({ grid, area })));
  const known = new Map<string, boolean>();
  const isDate = (format: string) => known.get(format) ?? known.set(format, isDateFormat(format)).get(format);
  const areas = parts.map(({ area }) => area);
  for await (const { piece, rows } of loadPieces(areas, "numberFormat", call)) {
    const { grid } = parts[piece.of];
    eachCell(grid, piece, rows, (format, at) => {
      if (grid.kinds[at] === Kind.Number && isDate(String(format))) grid.kinds[at] = Kind.Date;
    });
  }
}

/** Tells dates from numbers, and brings them to the 1900 system. */
export class DateReader {
  /** Whether the workbook counted from 1904 when a serial was shown in some way, by `serial text`. */
  private readonly countsFrom1904 = new Map<string, boolean>();

  async findDates(grids: Grid[], call: Call): Promise<void> {
    const numeric = grids.filter(({ kinds }) => kinds.includes(Kind.Number));
    await markDates(numeric, (grid) => [{ ...grid.area, rows: headRows(grid) }], call);
    await markDates(numeric, columnsInDoubt, call);

    const dated = numeric.filter(({ kinds }) => kinds.includes(Kind.Date));
    if (dated.length === 0 || !(await this.is1904(dated[0], call))) return;
    for (const { kinds, values } of dated) {
      kinds.forEach((kind, at) => {
        if (kind === Kind.Date) values[at] = serialDate(values[at], true).date;
      });
    }
  }

  /**
   * Only a worksheet function reveals the date system, and office.js sends those as changes, which can wipe Undo. So it
   * is asked once, and again only if a date reads differently, as it does when the system has been switched.
   */
  private async is1904({ area, kinds, values }: Grid, call: Call): Promise<boolean> {
    const at = kinds.indexOf(Kind.Date);
    const [top, left] = [area.top + Math.floor(at / area.columns), area.left + (at % area.columns)];
    const sample = await send(async (context) => {
      const cell = rangeAt(context.workbook, { ...area, top, left, rows: 1, columns: 1 });
      cell.load("text");
      await context.sync();
      return `${values[at]} ${cell.text[0][0]}`;
    }, call);
    const answer =
      this.countsFrom1904.get(sample) ??
      (await send(async (context) => {
        const serial = context.workbook.functions.date(2000, 1, 1);
        serial.load("value");
        await context.sync();
        return serial.value !== SERIAL_OF_2000;
      }, call));
    this.countsFrom1904.set(sample, answer);
    return answer;
  }
}
