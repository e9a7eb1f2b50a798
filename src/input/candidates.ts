import { unlessRefused } from "../common/problem";
import { overlap, type Area, type Block } from "../cells/area";
import { cellAt, GridBuilder, Kind, type Grid } from "../cells/grid";
import type { Workbook } from "../cells/workbook";
import type { Watch } from "../common/progress";
import { plural } from "../common/words";
import { Findings } from "./findings";
import { holdsNumbers } from "./layout/records";
import { Table } from "./layout/table";
import { describeYears } from "./layout/years";
import { readYearTable } from "./layout/yearTable";
import { COST_RULES } from "./tables/costRows";
import { Labels } from "./values/labels";
import { calendarYearOf } from "./values/years";

export interface Candidate {
  area: Area;
  /** "30 alternatives × 10 years, 2027–2036" */
  summary: string;
}

/** Only the top of each sheet is read, so that a huge workbook is looked over quickly. */
const [MOST_SHEETS, MOST_CELLS, MOST_COLUMNS] = [40, 40_000, 250];

/** The ranges that look like cost tables and are not yet any input. */
export async function findCostTables(workbook: Workbook, watch?: Watch): Promise<Candidate[]> {
  const { sheets, names } = await workbook.outline();
  const named = names.flatMap(({ target }) => (target.kind === "area" ? [target.area] : []));
  const candidates: Candidate[] = [];
  for (const { name, used } of sheets.filter((sheet) => !sheet.name.startsWith("GEXP ")).slice(0, MOST_SHEETS)) {
    if (!used) continue;
    const columns = Math.min(used.columns, MOST_COLUMNS);
    const window = { ...used, sheet: name, columns, rows: Math.min(used.rows, Math.floor(MOST_CELLS / columns)) };
    const [grid] = await workbook.read([window], watch);
    for (const { block, alternatives, years } of tablesIn(grid)) {
      const goesOn = block.top + block.rows === window.rows && window.rows < used.rows;
      const rows = goesOn ? used.rows - block.top : block.rows;
      const area = {
        sheet: name,
        top: window.top + block.top,
        left: window.left + block.left,
        rows,
        columns: block.columns,
      };
      const summary = `${goesOn ? "over " : ""}${plural(alternatives, "alternative")} × ${describeYears(years)}`;
      if (!named.some((other) => other.sheet === name && overlap(other, area))) candidates.push({ area, summary });
    }
  }
  return candidates;
}

function tablesIn(grid: Grid): { block: Block; alternatives: number; years: number[] }[] {
  const tables: ReturnType<typeof tablesIn> = [];
  for (const block of islandsIn(grid, { ...grid.area, top: 0, left: 0 })) {
    const shape = shapeOf(grid, block);
    if (shape) {
      tables.push({ block, ...shape });
      continue;
    }
    // An empty row in the middle of a table must not cut it short.
    const isRestOf = ({ block: { top, left, rows, columns } }: (typeof tables)[number]) =>
      left === block.left && columns === block.columns && block.top === top + rows + 1;
    const above = tables.find(isRestOf);
    const joined = above && { ...above.block, rows: above.block.rows + 1 + block.rows };
    const joinedShape = joined && shapeOf(grid, joined);
    if (above && joinedShape) Object.assign(above, { block: joined, ...joinedShape });
  }
  return tables;
}

/** The blocks that empty rows and columns set apart. */
function islandsIn(grid: Grid, block: Block): Block[] {
  const [rows, columns] = [new Uint8Array(block.rows), new Uint8Array(block.columns)];
  for (let row = 0; row < block.rows; row++) {
    for (let column = 0; column < block.columns; column++) {
      if (grid.kinds[(block.top + row) * grid.area.columns + block.left + column] !== Kind.Blank)
        rows[row] = columns[column] = 1;
    }
  }
  const runs = (used: Uint8Array) => [...used.join("").matchAll(/1+/g)].map((run) => [run.index, run[0].length]);
  if (columns.includes(0))
    return runs(columns).flatMap(([from, length]) =>
      islandsIn(grid, { ...block, left: block.left + from, columns: length }),
    );
  if (rows.includes(0))
    return runs(rows).flatMap(([from, length]) => islandsIn(grid, { ...block, top: block.top + from, rows: length }));
  return [block];
}

function shapeOf(grid: Grid, block: Block): { alternatives: number; years: number[] } | null {
  if (block.rows < 2 || block.columns < 2) return null;
  const builder = new GridBuilder({ ...block, sheet: grid.area.sheet });
  for (let row = 0; row < block.rows; row++) {
    for (let column = 0; column < block.columns; column++)
      builder.set(row, column, cellAt(grid, block.top + row, block.left + column));
  }
  const table = new Table(
    { input: "Costs", situation: null, foundBy: "given", name: "", area: null, grid: builder.grid },
    new Findings(),
  );
  const found = unlessRefused(() => readYearTable(table, COST_RULES));
  const column = found?.fields.Alternative;
  if (!found || !column || found.years.length < 2 || calendarYearOf(found.years[0]) === null) return null;
  // Costs that merely look like years are not evenly spaced, or nearly so.
  if (found.years.some((year, y) => year - found.years[y - 1] > 10) || !holdsNumbers(found, found.byYear[0]))
    return null;
  const labels = new Labels(Array.from({ length: found.size }, (_, record) => table.label(column.at(record)) ?? ""));
  return { alternatives: labels.size, years: found.years };
}
