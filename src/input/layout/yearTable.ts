import { checkLimit } from "../../common/limits";
import { INPUTS, type Field } from "../definitions";
import { labelOf, shown } from "../values/labels";
import { looksNumeric } from "../values/numbers";
import { isLikeTotal, isYearHeader } from "../values/remarks";
import { calendarYearOf, ordinalYearOf, yearLike } from "../values/years";
import { bodyOf, entriesOf, type BodyRules, type Records } from "./body";
import { adopt, guessLabelColumn, HEADER_ROWS, headerAt, type Header } from "./headers";
import { findLongHeader, readLong } from "./longTable";
import { holdsNumbers, skipOthers } from "./records";
import { transposed, type Column, type Table, type View } from "./table";
import type { YearOf, YearRules, YearTable } from "./years";

/**
 * Reads records × years from a wide, a turned or a long table. `studyYear` is any year of the study, where they are
 * known. Null, with a fault, if there are no years to be found.
 */
export function readYearTable(table: Table, rules: YearRules, studyYear?: number): YearTable | null {
  for (const yearOf of studyYear === undefined ? [calendarYearOf, ordinalYearOf] : [yearLike(studyYear)]) {
    const long = findLongHeader(table, rules, yearOf);
    if (long) return readLong(table, long, rules, yearOf);
    const wide = findWide(table, rules, yearOf);
    if (wide) return readWide(table, wide.view, wide.header, rules, yearOf);
  }
  const [first] = INPUTS[table.source.input].columns;
  const found = table.view.rows.length === 0 ? "is empty" : "has no row or column of years";
  const remedy = `Give it a header row such as ${first?.header}, 2027, 2028, and make sure that the range includes it.`;
  table.fault(table.corner, "tables with no years", `${table.name} ${found}. ${remedy}`);
  return null;
}

/** The header of years across, or else down. */
function findWide(table: Table, rules: YearRules, yearOf: YearOf) {
  const across = findYearRow(table, table.view, rules, yearOf);
  if (across?.doubt === 0 && yearOf === calendarYearOf) return across;
  const down = findYearRow(table, transposed(table.view), rules, yearOf);
  if (yearOf === calendarYearOf) return across && !(down && down.doubt < across.doubt) ? across : down;
  // Counted years look just like numbered alternatives, so down the side they need the header "Year", and no rival.
  const isYears = down?.view.columns.some((column) => isYearHeader(table.label(down.header.row + column) ?? ""));
  return isYears ? (across ? undefined : down) : across;
}

/** The row that is most surely a header of years. Costs can look like years too, so the cells around them count. */
function findYearRow(table: Table, view: View, rules: YearRules, yearOf: YearOf) {
  let best: { view: View; header: Header; doubt: number } | undefined;
  // No header has as many years as a long table has rows.
  if (view.columns.length > 20_000) return best;
  view.rows.slice(0, Math.min(HEADER_ROWS, view.rows.length - 1) || 1).forEach((row, index) => {
    const cells = view.columns.map((column) => table.cell(row + column));
    const years = cells.map(yearOf);
    const first = years.findIndex((year) => year !== null);
    if (first < 0 || best?.doubt === 0) return;
    const header = headerAt(table, view, index, rules.value);
    const distinct = new Set(years).size - Number(years.includes(null));
    const strays = cells.filter((cell, i) => years[i] === null && looksNumeric(cell)).length;
    const isNamed = rules.keys.some((key) => header.fields[key] !== undefined);
    if (!isNamed) {
      const below = view.rows.slice(index + 1, index + 4);
      const holdsLabels = (column: number, i: number) =>
        !looksNumeric(cells[i]) && below.some((next) => table.label(next + column) !== null);
      if (strays >= distinct || (rules.keys.length > 0 && !view.columns.slice(0, first).some(holdsLabels))) return;
    }
    // Under "Alternative", numbered labels are no years, but then the years stand across the same row.
    const isTitled = isNamed || (yearOf === calendarYearOf && cells.some((cell) => isYearHeader(labelOf(cell) ?? "")));
    const doubt = isTitled ? 0 : distinct > 1 ? 1 : 2;
    if (!best || doubt < best.doubt) best = { view, header, doubt };
  });
  return best;
}

function readWide(table: Table, view: View, header: Header, rules: YearRules, yearOf: YearOf): YearTable {
  const yearAt = (column: number) => yearOf(table.cell(header.row + column));
  const yearColumns = header.others.filter((column) => yearAt(column) !== null);
  header.others = header.others.filter((column) => yearAt(column) === null);
  const groups =
    rules.groupedBy && !header.fields[rules.groupedBy] ? groupsOf(table, view, header, yearColumns, yearAt) : null;
  adopt(table, groups?.view ?? view, groups?.header ?? header);
  if (rules.keys.length > 0) guessLabelColumn(table, view, header, rules.keys[0], rules.isKnown);

  const all = bodyOf(
    table,
    groups?.view ?? view,
    { ...(groups?.header ?? header), others: [...yearColumns, ...header.others] },
    yearColumns,
    rules,
  );
  const records = { ...all, others: all.others.slice(yearColumns.length) };
  const suspect = records.others.filter((column) => isLostYear(records, column, header.row, yearColumns, view, rules));
  for (const { header: spot } of suspect) {
    table.fault(
      spot,
      "headers that are not years",
      `This header is ${shown(table.cell(spot))}, among the years of ${table.name}. Write its year, or move the column away.`,
    );
  }
  skipOthers(
    records,
    records.others.filter((column) => !suspect.includes(column)),
  );

  const years = [...new Set(yearColumns.map(yearAt))].filter((year) => year !== null).sort((a, b) => a - b);
  checkLimit("years", years.length, table.name);
  const sets = (groups?.members ?? [[...yearColumns.keys()]]).map((members) => {
    const byYear = new Map<number | null, Column>();
    for (const i of members) {
      const [year, column] = [yearAt(yearColumns[i]), all.others[i]];
      const earlier = byYear.get(year);
      if (!earlier) byYear.set(year, column);
      else
        table.fault(
          column.header,
          "repeated years",
          `The year ${year} is in ${table.name} twice, also at ${table.address(earlier.header)}. Keep one column for each year.`,
        );
    }
    return years.map((year) => byYear.get(year));
  });
  if (!groups || !rules.groupedBy)
    return { ...records, years, byYear: sets[0].filter((column) => column !== undefined) };
  return stacked(records, years, sets, rules.groupedBy, groups.labels);
}

/** A column of values among the years whose header is blank or nearly a year: to skip it would lose a year. */
function isLostYear(
  records: Records,
  column: Column,
  row: number,
  years: number[],
  view: View,
  rules: BodyRules,
): boolean {
  const { table } = records;
  const [offset, label] = [column.header - row, table.label(column.header)];
  if (offset < years[0] || offset > years[years.length - 1] + view.columnStep) return false;
  const isInside = offset < years[years.length - 1];
  const isMangled =
    label === null ? isInside || table.cell(column.header) !== null : /^\S*\d\S*$/.test(label) && !isLikeTotal(label);
  return isMangled && (rules.holdsLabels === true || holdsNumbers(records, column));
}

/** Where years repeat side by side, the row above or below them that says what each set is for. */
function groupsOf(
  table: Table,
  view: View,
  header: Header,
  yearColumns: number[],
  yearAt: (column: number) => number | null,
) {
  if (new Set(yearColumns.map(yearAt)).size === yearColumns.length) return null;
  for (const index of [header.index - 1, header.index + 1].filter((i) => i in view.rows)) {
    const row = view.rows[index];
    if (yearColumns.some((column) => looksNumeric(table.cell(row + column)))) continue;
    const sets = new Map<string, { spot: number; members: number[] }>();
    let spot = row + yearColumns[0];
    yearColumns.forEach((column, i) => {
      if (table.label(row + column) !== null) spot = row + column;
      const label = table.label(spot) ?? "";
      sets.set(label, { spot, members: [...(sets.get(label)?.members ?? []), i] });
    });
    if (sets.size < 2 || sets.has("")) continue;
    const rest = { ...view, rows: view.rows.filter((other) => other !== row) };
    const [labels, members] = [[...sets.values()].map((set) => set.spot), [...sets.values()].map((set) => set.members)];
    return { view: rest, header: Object.assign(header, { index: rest.rows.indexOf(header.row) }), labels, members };
  }
  return null;
}

/** Sets of years that stand side by side, as if they stood one below the other with their label in a field. */
function stacked(
  records: Records,
  years: number[],
  sets: (Column | undefined)[][],
  field: Field,
  labels: number[],
): YearTable {
  const { size } = records;
  const fields: Records["fields"] = {
    [field]: { header: labels[0], at: (record: number) => labels[Math.floor(record / size)] },
  };
  for (const [name, column] of entriesOf(records.fields))
    fields[name] = { ...column, at: (record) => column.at(record % size) };
  const byYear = years.map((_, y) => ({
    header: sets.find((set) => set[y])?.[y]?.header ?? labels[0],
    at: (record: number) => sets[Math.floor(record / size)][y]?.at(record % size) ?? -1,
  }));
  return { table: records.table, size: size * sets.length, fields, others: [], years, byYear };
}
