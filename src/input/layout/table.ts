import { cellAddress, type Area, type Block } from "../../cells/area";
import { cellAt, Kind, type Cell, type Grid } from "../../cells/grid";
import type { Findings, Level } from "../findings";
import type { InputTable, Source } from "../reading";
import { labelOf } from "../values/labels";
import type { DecimalMark } from "../values/numbers";

/** A cell's place in its grid. */
export type Spot = number;

/** The spot of a cell that a long table lacks. It reads as blank. */
export const NOWHERE: Spot = -1;

/** The rows and columns that hold anything, as offsets: a cell's spot is its row plus its column. */
export interface View {
  rows: number[];
  columns: number[];
  /** The offset from one row to the very next, which shows where empty rows were. */
  rowStep: number;
  columnStep: number;
}

/** One value for each record of a table, however the table is laid out. */
export interface Column {
  header: Spot;
  at(record: number): Spot;
}

export function transposed({ rows, columns, rowStep, columnStep }: View): View {
  return { rows: columns, columns: rows, rowStep: columnStep, columnStep: rowStep };
}

/** How messages call an input: by its name, or as `sheet "Costs"`. */
export function nameOf({ foundBy, name }: Source): string {
  return foundBy === "sheet" ? `sheet "${name}"` : name;
}

const CUT_MERGE = { error: "part of a merged cell that begins outside the range" };

/** An input's cells, with margins and empty lines left out and merges spread, and the way to say what is wrong. */
export class Table {
  readonly grid: Grid;
  readonly name: string;
  readonly view: View;
  /** How it was understood, for the preview and the list of sources. */
  summary = "";
  /** For each cell that a merge covers, the merge's first cell. */
  private readonly anchors = new Map<Spot, Spot>();
  private readonly blankTexts: boolean[];

  constructor(
    readonly source: InputTable,
    readonly findings: Findings,
    public decimalMark: DecimalMark | undefined = source.decimalMark,
  ) {
    this.grid = source.grid;
    this.name = nameOf(source);
    this.blankTexts = this.grid.texts.map((text) => text.length < 50 && labelOf(text) === null);
    const { rows, columns } = this.grid.area;
    const [usedRows, usedColumns] = [new Uint8Array(rows), new Uint8Array(columns)];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        if (!this.isEmpty(row * columns + column)) usedRows[row] = usedColumns[column] = 1;
      }
    }
    for (const merge of this.grid.merges) this.spread(merge, usedRows, usedColumns);
    const offsets = (used: Uint8Array, step: number) => [...used.keys()].filter((i) => used[i]).map((i) => i * step);
    this.view = { rows: offsets(usedRows, columns), columns: offsets(usedColumns, 1), rowStep: columns, columnStep: 1 };
  }

  /** Whether the cell itself holds nothing but spaces, even if a merge shows something there. */
  isEmpty(spot: Spot): boolean {
    const kind = spot === NOWHERE ? Kind.Blank : this.grid.kinds[spot];
    return kind === Kind.Blank || (kind === Kind.Text && this.blankTexts[this.grid.values[spot]]);
  }

  /** What the user sees there. */
  cell(spot: Spot): Cell {
    if (!this.isEmpty(spot)) return cellAt(this.grid, 0, spot);
    const anchor = this.anchors.get(spot);
    return anchor === undefined ? null : anchor === NOWHERE ? CUT_MERGE : this.cell(anchor);
  }

  /** The first cell of the merge that covers a cell, if one does. */
  anchorOf(spot: Spot): Spot | undefined {
    return this.isEmpty(spot) ? this.anchors.get(spot) : undefined;
  }

  label(spot: Spot): string | null {
    return labelOf(this.cell(spot));
  }

  /** Null in a constant, which has no cells. */
  areaOf(spot: Spot): Area | null {
    const { sheet, top, left, columns } = this.grid.area;
    if (this.source.area === null || spot === NOWHERE) return null;
    return { sheet, top: top + Math.floor(spot / columns), left: left + (spot % columns), rows: 1, columns: 1 };
  }

  address(spot: Spot): string | undefined {
    const area = this.areaOf(spot);
    return area ? cellAddress(area.sheet, area.top, area.left) : undefined;
  }

  /** Its first cell, for what is wrong with the table as a whole. */
  get corner(): Spot {
    return (this.view.rows[0] ?? 0) + (this.view.columns[0] ?? 0);
  }

  /** `kind` is what a summary calls many of these, as "blank costs". A message that takes work is given as a function. */
  fault(spot: Spot, kind: string, message: string | (() => string)): void {
    this.say("errors", spot, kind, message);
  }

  warn(spot: Spot, kind: string, message: string | (() => string)): void {
    this.say("warnings", spot, kind, message);
  }

  /** Lists something that was left out. `what` completes "Skipped …". */
  skip(spot: Spot, what: string): void {
    this.say("notes", spot, "rows or columns skipped", `Skipped ${what} in ${this.name}.`);
  }

  private say(level: Level, spot: Spot, kind: string, message: string | (() => string)): void {
    this.findings.addAlike(level, `${kind} in ${this.name}`, () => ({
      message: typeof message === "string" ? message : message(),
      cell: this.address(spot),
    }));
  }

  private spread(merge: Block, usedRows: Uint8Array, usedColumns: Uint8Array): void {
    const { area } = this.grid;
    const [top, left] = [merge.top - area.top, merge.left - area.left];
    const anchor = top < 0 || left < 0 ? NOWHERE : top * area.columns + left;
    if (anchor !== NOWHERE && this.isEmpty(anchor)) return;
    for (let row = Math.max(top, 0); row < Math.min(top + merge.rows, area.rows); row++) {
      for (let column = Math.max(left, 0); column < Math.min(left + merge.columns, area.columns); column++) {
        const spot = row * area.columns + column;
        if (usedRows[row] && usedColumns[column] && spot !== anchor) this.anchors.set(spot, anchor);
      }
    }
  }
}
