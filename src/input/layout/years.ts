import type { Cell } from "../../cells/grid";
import { listOf, plural } from "../../common/words";
import type { Field } from "../definitions";
import type { BodyRules, Records } from "./body";
import type { Column } from "./table";

/** Records with a value for each year. */
export interface YearTable extends Records {
  /** Rising. */
  years: number[];
  byYear: Column[];
}

export interface YearRules extends BodyRules {
  /** The field that holds the values when the table is long. */
  value: Field;
  /** A key that may stand in a header instead, over each set of values. */
  groupedBy?: Field;
}

export type YearOf = (cell: Cell) => number | null;

/** `10 years, 2027–2036` */
export function describeYears(years: number[]): string {
  return years.length === 1 ? `1 year, ${years[0]}` : `${plural(years.length, "year")}, ${years[0]}–${years.at(-1)}`;
}

/** A table's columns for the study's years. Null, with a fault, if it lacks any; others are listed as skipped. */
export function columnsFor({ table, years, byYear }: YearTable, studyYears: number[]): Column[] | null {
  const missing = studyYears.filter((year) => !years.includes(year));
  if (missing.length > 0) {
    const lacks = `${table.name} lacks ${listOf(missing.map(String))}, which the study has.`;
    table.fault(
      byYear.at(-1)?.header ?? table.corner,
      "missing years",
      `${lacks} Add it, or extend the range to take it in.`,
    );
    return null;
  }
  years.forEach(
    (year, y) => studyYears.includes(year) || table.skip(byYear[y].header, `${year}, which is no year of the study,`),
  );
  return studyYears.map((year) => byYear[years.indexOf(year)]);
}
