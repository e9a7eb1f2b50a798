import { areaAddress, cellAddress, overlap, type Area } from "../cells/area";
import { cellAt, type Cell, type Grid } from "../cells/grid";
import type { Outline } from "../cells/workbook";
import { settingNamed } from "./definitions";
import type { Findings } from "./findings";
import type { InputTable, Source } from "./reading";
import { labelOf } from "./values/labels";
import { looksNumeric } from "./values/numbers";
import { isLikeTotal, isRemark } from "./values/remarks";
import { calendarYearOf } from "./values/years";

// A year or an alternative is often added to a table without extending its name. The cells just outside show it.

const MOST_CELLS = 200;
/** One empty row does not end a table. */
const ROWS_BELOW = 2;

/** The strips below and to the right of a range, where they hold anything and belong to no other input. */
export function edgesOf({ area, foundBy, input }: Source, { sheets }: Outline, inputs: Area[]): Area[] {
  const used =
    area && foundBy !== "sheet" && foundBy !== "table" && sheets.find(({ name }) => name === area.sheet)?.used;
  if (!used || input === "Rate") return [];
  const below = { ...area, top: area.top + area.rows, rows: ROWS_BELOW, columns: Math.min(area.columns, MOST_CELLS) };
  const beside = { ...area, left: area.left + area.columns, columns: 1, rows: Math.min(area.rows, MOST_CELLS) };
  const isFree = (strip: Area) => !inputs.some((other) => other.sheet === strip.sheet && overlap(other, strip));
  return [below, { ...below, rows: 1 }]
    .filter(isFree)
    .slice(0, 1)
    .concat(input !== "Settings" && isFree(beside) ? [beside] : [])
    .filter((strip) => overlap(strip, used));
}

export function warnIfCutShort(table: InputTable, edge: Grid, findings: Findings): void {
  const { area } = table.grid;
  const isBelow = edge.area.top > area.top;
  const line = (grid: Grid, at: number, length: number) =>
    Array.from({ length }, (_, i) => (isBelow ? cellAt(grid, at, i) : cellAt(grid, i, at)));
  const length = isBelow ? edge.area.columns : edge.area.rows;
  const last = line(table.grid, (isBelow ? area.rows : area.columns) - 1, length);
  const lines = Array.from({ length: isBelow ? edge.area.rows : 1 }, (_, at) => line(edge, at, length));
  const gap = lines.findIndex((cells) => cells.some(isFilled));
  if (gap < 0 || !continues(table, last, lines[gap], gap > 0, isBelow)) return;

  const first = lines[gap].findIndex(isFilled);
  const [row, column] = isBelow ? [gap, first] : [first, 0];
  findings.warn(
    `${table.name} is ${areaAddress(area)}, but its data seem to go on ${isBelow ? "below" : "to the right"}, and ` +
      "those are not read. If they belong to it, extend the range.",
    cellAddress(area.sheet, edge.area.top + row, edge.area.left + column),
  );
}

function isFilled(cell: Cell): boolean {
  return labelOf(cell) !== null;
}

/** Whether a line of cells looks like more of the same, rather than a total, a note or another table's header. */
function continues(table: InputTable, last: Cell[], next: Cell[], afterGap: boolean, isBelow: boolean): boolean {
  const filled = next.filter(isFilled);
  const label = labelOf(filled[0]) ?? "";
  if (table.input === "Settings") return settingNamed(label) !== undefined && filled.length > 1;
  if (isLikeTotal(label) || isRemark(label) || !last.some(isFilled)) return false;
  const isYear = (cell: Cell) => calendarYearOf(cell) !== null;
  const rest = filled.slice(1);
  if (!isBelow)
    return (
      isYear(filled[0]) || (rest.length > 0 && rest.every((cell) => looksNumeric(cell) || labelOf(cell)?.length === 1))
    );
  if (!afterGap) return rest.length > 0;
  const isAlike = next.every(
    (cell, i) => isFilled(cell) === isFilled(last[i]) && looksNumeric(cell) === looksNumeric(last[i]),
  );
  return isAlike && rest.some(looksNumeric) && !rest.every(isYear);
}
