export interface ErrorValue {
  error: string;
  /** What a custom function said, shown by Excel beside the cell. */
  message?: string;
}

/** What a cell holds; null is a blank. */
export type Value = number | string | boolean | null | ErrorValue;

export const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** The days between the two date systems. */
export const DAYS_TO_1904 = 1462;

export function isError(value: unknown): value is ErrorValue {
  return typeof value === "object" && value !== null && "error" in value;
}

/** A refusal by Excel, with one of the error codes of Microsoft's reference. */
export class ExcelError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function invalid(message: string): never {
  throw new ExcelError("InvalidArgument", message);
}

export function dateSerial(year: number, month: number, day: number, date1904: boolean): number {
  return (Date.UTC(year, month - 1, day) - Date.UTC(1899, 11, 30)) / 86_400_000 - (date1904 ? DAYS_TO_1904 : 0);
}

/** The year that a typed day and month fall in. It is fixed, so that tests do not depend on the calendar. */
const THIS_YEAR = 2026;

/** What Excel, in US English, makes of something typed into a cell or set through `values` or `formulas`. */
export function interpret(entry: Value, date1904: boolean): { value?: Value; formula?: string; format?: string } {
  if (typeof entry !== "string") return { value: entry };
  if (entry.length > 32_767) invalid("A cell holds at most 32,767 characters.");
  if (entry === "") return { value: null };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  const text = entry.trim();
  const number = /^([+-]?)(\$?)((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?(?:e[+-]?\d+)?|\.\d+) ?(%?)$/i.exec(text);
  if (number) {
    const value = Number(number[1] + number[3].replaceAll(",", ""));
    return number[4] ? { value: value / 100, format: "0%" } : { value };
  }
  if (/^[=+-]./.test(entry)) return { formula: entry.startsWith("=") ? entry : `=${entry}` };
  if (/^(true|false)$/i.test(text)) return { value: text.toLowerCase() === "true" };
  if (ERRORS.includes(text.toUpperCase())) return { value: { error: text.toUpperCase() } };
  const iso = /^(?<year>\d{4})[-/](?<month>\d\d?)(?:[-/](?<day>\d\d?))?$/;
  const american = /^(?<month>\d\d?)[-/](?<day>\d\d?)(?:[-/](?<year>\d{4}))?$/;
  const { year = THIS_YEAR, month, day = 1 } = (iso.exec(text) ?? american.exec(text))?.groups ?? {};
  if (+month >= 1 && +month <= 12 && +day >= 1 && +day <= 31) {
    return { value: dateSerial(+year, +month, +day, date1904), format: "m/d/yyyy" };
  }
  return { value: entry };
}

/** A value as the API gives it: a blank is "", and an error is its text. */
export function apiValue(value: Value): number | string | boolean {
  return isError(value) ? value.error : (value ?? "");
}

export function apiType(value: Value): string {
  if (value === null) return "Empty";
  return isError(value) ? "Error" : { number: "Double", string: "String", boolean: "Boolean" }[typeof value];
}
