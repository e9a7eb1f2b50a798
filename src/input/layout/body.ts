import { labelKey } from "../../common/words";
import type { Field } from "../definitions";
import { shown } from "../values/labels";
import { looksNumeric } from "../values/numbers";
import { isLikeTotal, isRemark, isTotal, isUnavailableMark, isUnit, markOf } from "../values/remarks";
import { firstFilled, type Header } from "./headers";
import type { Column, Spot, Table, View } from "./table";

/** A table as records with named fields, whatever its layout on the sheet. */
export interface Records {
  table: Table;
  size: number;
  fields: Partial<Record<Field, Column>>;
  /** The columns that are no field. */
  others: Column[];
}

export function entriesOf<Value>(fields: Partial<Record<Field, Value>>): [Field, Value][] {
  return Object.entries(fields) as [Field, Value][];
}

/** What tells a table's records from the totals, units and notes around them. */
export interface BodyRules {
  /** The fields that together identify a record; the first is its label. */
  keys: Field[];
  /** Keys that a blank takes from the row above, as pivot tables leave them. */
  fillDown?: Field[];
  /** Labels that another table names, and which are therefore data whatever they look like. */
  isKnown?: (label: string) => boolean;
  /** Whether every label must be a known one, so that any other that looks like a total is one. */
  onlyKnown?: boolean;
  /** Whether the values are labels rather than numbers. */
  holdsLabels?: boolean;
  /** Whether a row with values is a record even if it is called Average. */
  totalsAreBlank?: boolean;
}

/** The rows under a header that are records. Whatever is left out is listed. */
export function bodyOf(table: Table, view: View, header: Header, values: number[], rules: BodyRules): Records {
  const keys = rules.keys.flatMap((field) => {
    const column = header.fields[field];
    return column === undefined
      ? []
      : [{ field, column, fills: rules.fillDown?.includes(field), above: -1, spots: [] as Spot[] }];
  });
  const judge = rowJudge(
    table,
    view,
    header,
    keys.map(({ column }) => column),
    values,
    rules,
  );
  const rows: number[] = [];
  for (let index = header.index + 1; index < view.rows.length; index++) {
    const row = view.rows[index];
    const skipped = judge(
      index,
      keys.map(({ above }) => above),
    );
    for (const key of keys) {
      const isBlank = table.cell(row + key.column) === null;
      if (!isBlank && (skipped === null || skipped === "heading")) key.above = row + key.column;
      if (skipped === null)
        key.spots.push(isBlank && key.fills && keys.length > 1 && key.above >= 0 ? key.above : row + key.column);
    }
    if (skipped === null) rows.push(row);
    else if (skipped !== "heading")
      table.skip(firstFilled(table, view, row), `the ${skipped} ${shown(table.cell(firstFilled(table, view, row)))}`);
  }

  const columnAt = (column: number): Column => ({ header: header.row + column, at: (record) => rows[record] + column });
  const fields: Records["fields"] = {};
  for (const [field, column] of entriesOf(header.fields)) fields[field] = columnAt(column);
  for (const { field, column, spots } of keys)
    fields[field] = { header: header.row + column, at: (record) => spots[record] };
  return { table, size: rows.length, fields, others: header.others.map(columnAt) };
}

type Skipped = "repeated header" | "units" | "total" | "note" | "heading";

/** Says what a row is if it is no record. `above` is where each key last had a label. */
function rowJudge(table: Table, view: View, header: Header, keys: number[], values: number[], rules: BodyRules) {
  const isKnown = rules.isKnown ?? (() => false);
  const hasValues = (row: number) => values.some((column) => !table.isEmpty(row + column));
  const isData = (spot: Spot) => {
    const cell = table.cell(spot);
    if (typeof cell !== "string") return cell !== null;
    if (rules.holdsLabels) return !isRemark(cell);
    return looksNumeric(cell) || isUnavailableMark(cell) || markOf(cell) === 1;
  };
  const sameAsHeader = (row: number, column: number) => table.cell(row + column) === table.cell(header.row + column);
  // Rows with no values are notes if they stand apart, below the last that has any.
  let end = view.rows.length;
  while (end > header.index + 1 && !hasValues(view.rows[end - 1])) end--;
  const apart = view.rows.findIndex(
    (row, i) => i >= end && i > header.index + 1 && row - view.rows[i - 1] > view.rowStep,
  );

  const isTotalKey = (label: string, above: Spot) => {
    const subtotal = /^(.+) total$/i.exec(label);
    if (subtotal && above >= 0 && labelKey(table.label(above) ?? "") === labelKey(subtotal[1])) return !isKnown(label);
    return (rules.onlyKnown ? isLikeTotal(label) : isTotal(label)) && !isKnown(label);
  };

  return (index: number, above: Spot[]): Skipped | null => {
    const row = view.rows[index];
    const labels = keys.map((column) => table.label(row + column));
    const [label = null] = labels;
    if (values.length > 0 && values.every((column) => sameAsHeader(row, column))) {
      // Without the same label, a single cost or a row of marks may equal its header by chance.
      const byYears =
        values.length > 1 && rules.holdsLabels !== true && !(label !== null && isKnown(label) && rules.onlyKnown);
      if (byYears || keys.every((column) => sameAsHeader(row, column))) return "repeated header";
    }
    // A situation may well be called Average, but then its rows have labels of their own.
    if (
      !(rules.totalsAreBlank && hasValues(row)) &&
      labels.some(
        (text, k) => text !== null && (k === 0 || label === null || /total/i.test(text)) && isTotalKey(text, above[k]),
      )
    )
      return "total";

    const isUnlabelled = keys.every((column) => table.cell(row + column) === null);
    if (!hasValues(row)) {
      if (isUnlabelled) return keys.length > 0 || apart === index ? "note" : null;
      if (label === null) return rules.fillDown && table.cell(row + keys[0]) === null ? "heading" : null;
      const signs = [!isKnown(label), isRemark(label), apart >= 0 && index >= apart];
      return signs.filter(Boolean).length > 1 ? "note" : null;
    }
    if (!isUnlabelled && !(label !== null && isUnit(label) && !isKnown(label))) return null;
    if (values.some((column) => isData(row + column))) return null;
    return index === header.index + 1 ? "units" : "note";
  };
}
