import { checkLimit } from "../../common/limits";
import { labelKey } from "../../common/words";
import type { Field } from "../definitions";
import { shown } from "../values/labels";
import { isIndexHeader, isLikeTotal, isYearHeader } from "../values/remarks";
import { calendarYearOf } from "../values/years";
import { bodyOf, entriesOf, type Records } from "./body";
import { adopt, guessLabelColumn, HEADER_ROWS, headerAt, type Header } from "./headers";
import { holdsNumbers, skipOthers } from "./records";
import { NOWHERE, type Column, type Table } from "./table";
import type { YearOf, YearRules, YearTable } from "./years";

/** The header of a table that has a column of years beside a key or a value: a row for each record and year. */
export function findLongHeader(table: Table, rules: YearRules, yearOf: YearOf): Header | undefined {
  const { view } = table;
  for (const [index, row] of view.rows.slice(0, HEADER_ROWS).entries()) {
    const year = view.columns.find((column) => isYearHeader(table.label(row + column) ?? ""));
    if (year === undefined || view.columns.some((column) => calendarYearOf(table.cell(row + column)) !== null))
      continue;
    if (!view.rows.slice(index + 1, index + 4).some((below) => yearOf(table.cell(below + year)) !== null)) continue;
    // A pivot table writes "Year" over the years of the header row below it.
    if (rules.keys.some((key) => headerAt(table, view, index + 1).fields[key] !== undefined)) continue;
    const header = headerAt(table, view, index);
    if (![...rules.keys, rules.value].some((field) => header.fields[field] !== undefined)) continue;
    return {
      ...header,
      fields: { ...header.fields, Year: year },
      others: header.others.filter((column) => column !== year),
    };
  }
  return undefined;
}

export function readLong(table: Table, header: Header, rules: YearRules, yearOf: YearOf): YearTable | null {
  adopt(table, table.view, header);
  const own = header.fields[rules.value];
  if (own !== undefined && rules.keys.length > 0)
    guessLabelColumn(table, table.view, header, rules.keys[0], rules.isKnown);
  const keys: Field[] = [...rules.keys, "Year"];
  const fillDown: Field[] = [keys[0], "Year", ...(rules.fillDown ?? [])];
  const rows = bodyOf(table, table.view, header, own === undefined ? header.others : [own], {
    ...rules,
    keys,
    fillDown,
  });
  const [yearColumn, valueColumn] = [rows.fields.Year, rows.fields[rules.value]];
  const fields = entriesOf(rows.fields).filter(([field]) => field !== "Year" && field !== rules.value);

  // With no column of values by that name, each column of numbers is a set of them, and its header is the missing key.
  const isValues = (column: Column) => {
    const label = table.label(column.header) ?? "";
    const isAside = (isLikeTotal(label) || isIndexHeader(label)) && !rules.isKnown?.(label);
    return !isAside && (rules.isKnown?.(label) || holdsNumbers(rows, column));
  };
  const values = valueColumn ? [valueColumn] : rows.others.filter(isValues);
  const missing = rules.keys.find((key) => !rows.fields[key]);
  const headed = !valueColumn && (values.length > 1 || missing === rules.keys[0]) ? missing : undefined;
  if (!yearColumn || values.length === 0 || (values.length > 1 && !(headed && rules.groupedBy))) {
    table.fault(
      header.row + table.view.columns[0],
      "missing columns",
      `${table.name} has a row for each year, but it is not clear which column holds the values. Head that column "${rules.value}".`,
    );
    return null;
  }
  skipOthers(
    rows,
    rows.others.filter((column) => !values.includes(column)),
  );

  const pivot = pivotOf(rows, rules.keys, yearColumn, yearOf);
  for (const [field, column] of fields) {
    if (!rules.keys.includes(field)) checkConstant(rows, column, pivot.recordOf, pivot.firstRows);
  }
  const { years, firstRows, rowAt, yearRows } = pivot;
  const size = firstRows.length;
  const result: YearTable = { table, size: size * values.length, fields: {}, others: [], years, byYear: [] };
  for (const [field, column] of fields) {
    result.fields[field] = { header: column.header, at: (record) => column.at(firstRows[record % size]) };
  }
  if (headed)
    result.fields[headed] = { header: values[0].header, at: (record) => values[Math.floor(record / size)].header };
  result.byYear = years.map((_, y) => ({
    header: yearColumn.at(yearRows[y]),
    at: (record) => {
      const row = rowAt[(record % size) * years.length + y];
      return row < 0 ? NOWHERE : values[Math.floor(record / size)].at(row);
    },
  }));
  return result;
}

/** Which row holds each record and year. */
function pivotOf(rows: Records, keys: Field[], yearColumn: Column, yearOf: YearOf) {
  const { table } = rows;
  const keyColumns = keys.flatMap((key) => rows.fields[key] ?? []);
  const [recordOf, yearOfRow] = [new Int32Array(rows.size).fill(-1), new Int32Array(rows.size)];
  const [records, firstWithYear, firstRows] = [new Map<string, number>(), new Map<number, number>(), [] as number[]];
  for (let row = 0; row < rows.size; row++) {
    const cell = table.cell(yearColumn.at(row));
    const year = yearOf(cell);
    if (year === null) {
      if (typeof cell === "string" && isLikeTotal(cell)) table.skip(yearColumn.at(row), `the total ${shown(cell)}`);
      else table.fault(yearColumn.at(row), "bad years", () => `The year is ${shown(cell)}. Write it as 2027.`);
      continue;
    }
    if (!firstWithYear.has(year)) firstWithYear.set(year, row);
    const key = keyColumns.map((column) => labelKey(table.label(column.at(row)) ?? "")).join("\n");
    if (!records.has(key)) records.set(key, firstRows.push(row) - 1);
    recordOf[row] = records.get(key) ?? -1;
    yearOfRow[row] = year;
  }

  const years = [...firstWithYear.keys()].sort((a, b) => a - b);
  checkLimit("years", years.length, table.name);
  checkLimit("costCells", firstRows.length * years.length, table.name);
  const rowAt = new Int32Array(firstRows.length * years.length).fill(-1);
  recordOf.forEach((record, row) => {
    if (record < 0) return;
    const at = record * years.length + years.indexOf(yearOfRow[row]);
    if (rowAt[at] < 0) rowAt[at] = row;
    else {
      table.fault(yearColumn.at(row), "repeated rows", () => {
        const what = [...keyColumns.map((column) => shown(table.cell(column.at(row)))), yearOfRow[row]].join(", ");
        return `${table.name} lists ${what} twice, also at ${table.address(yearColumn.at(rowAt[at]))}. Keep one row for it.`;
      });
    }
  });
  return { years, firstRows, rowAt, recordOf, yearRows: years.map((year) => firstWithYear.get(year) ?? 0) };
}

/** A field such as Probability belongs to the record, so its rows must not disagree on it. */
function checkConstant({ table }: Records, column: Column, recordOf: Int32Array, firstRows: number[]): void {
  recordOf.forEach((record, row) => {
    const [spot, first] = [column.at(row), column.at(firstRows[record] ?? row)];
    if (table.cell(spot) === null || table.label(spot) === table.label(first)) return;
    table.fault(
      spot,
      "rows that disagree",
      () =>
        `${shown(table.cell(column.header))} is ${shown(table.cell(spot))} here, but ${shown(table.cell(first))} at ${table.address(first)}. Make them agree.`,
    );
  });
}
