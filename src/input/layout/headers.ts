import { INPUTS, type Column as Definition, type Field } from "../definitions";
import { headerKey, shown } from "../values/labels";
import { isIndexHeader, isNoteHeader } from "../values/remarks";
import type { Spot, Table, View } from "./table";

/** A header is looked for among so many rows that hold anything. Those above it are titles. */
export const HEADER_ROWS = 30;

/** A header row, as the offset of each field's column, and of the columns that are no field. */
export interface Header {
  /** The row's place in its view. */
  index: number;
  row: number;
  fields: Partial<Record<Field, number>>;
  others: number[];
  /** Columns that repeat a field's header. */
  repeats: number[];
}

/** Matches a row's cells to the columns that the table's input defines. A field's own header wins over its aliases. */
export function headerAt(table: Table, view: View, index: number, without?: Field): Header {
  const row = view.rows[index];
  const keys = view.columns.map((column) => {
    const cell = table.cell(row + column);
    return typeof cell === "string" ? headerKey(cell) : null;
  });
  const header: Header = { index, row, fields: {}, others: [], repeats: [] };
  const taken = new Set<number>();
  const definitions: readonly (Definition & { header: Field })[] = INPUTS[table.source.input].columns;
  for (const { header: field, aliases = [] } of definitions) {
    if (field === without) continue;
    const placesOf = (spellings: string[]) =>
      [...keys.keys()].filter((i) => !taken.has(i) && spellings.includes(keys[i] ?? ""));
    const exact = placesOf([headerKey(field)]);
    const [place] = exact.length > 0 ? exact : placesOf(aliases.map(headerKey));
    if (place === undefined) continue;
    header.fields[field] = view.columns[place];
    taken.add(place);
    header.repeats.push(...exact.slice(1).map((i) => view.columns[i]));
  }
  header.others = view.columns.filter((_, i) => !taken.has(i));
  return header;
}

/** Takes a header as the table's own: lists the titles above it, and refuses a column that it has twice. */
export function adopt(table: Table, view: View, header: Header): void {
  for (const row of view.rows.slice(0, header.index)) {
    const spot = firstFilled(table, view, row);
    // A header that is merged down from there is no title.
    if (table.cell(spot - row + header.row) !== table.cell(spot))
      table.skip(spot, `the title ${shown(table.cell(spot))}`);
  }
  for (const column of header.repeats) {
    const spot = header.row + column;
    table.fault(spot, "repeated headers", `${table.name} has two columns headed ${shown(table.cell(spot))}. Keep one.`);
  }
  header.others = header.others.filter((column) => !header.repeats.includes(column));
}

export function firstFilled(table: Table, view: View, row: number): Spot {
  return row + (view.columns.find((column) => !table.isEmpty(row + column)) ?? view.columns[0]);
}

/**
 * Gives a field that has no header of its own the column most likely to hold its labels: the one with the most that
 * are known, or else the first that does more than number the rows.
 */
export function guessLabelColumn(
  table: Table,
  view: View,
  header: Header,
  field: Field,
  isKnown?: (label: string) => boolean,
): void {
  if (header.fields[field] !== undefined || header.others.length === 0) return;
  const sample = view.rows.slice(header.index + 1, header.index + 51);
  const merit = (column: number) => {
    const labels = new Set(sample.map((row) => table.label(row + column)).filter((label) => label !== null));
    const known = isKnown ? [...labels].filter(isKnown).length : 0;
    const text = table.label(header.row + column) ?? "";
    if (labels.size < Math.min(2, sample.length)) return labels.size - 2;
    return 3 * known + (isNoteHeader(text) ? 0 : isIndexHeader(text) ? 1 : 2);
  };
  const merits = header.others.slice(0, 20).map(merit);
  [header.fields[field]] = header.others.splice(merits.indexOf(Math.max(...merits)), 1);
}
