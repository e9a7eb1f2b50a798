import Papa from "papaparse";
import { SHEET_COLUMNS } from "../../../cells/area";
import { checkLimit } from "../../../common/limits";
import { formatCount } from "../../../common/words";
import type { Book } from "./book";
import { MEGABYTE, type Source } from "./source";

/** In order of trust: a comma is also a decimal mark, so it loses a tie. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE = { rows: 200, characters: 500_000 };

/** Reads CSV or tab-separated text as one sheet. Every cell stays text: only its table can say what `1,234` means. */
export function readText(bytes: Uint8Array, source: Source): Book {
  checkLimit("csvMegabytes", bytes.length / MEGABYTE, source.name);
  const unicode = decodeUnicode(bytes);
  const whole = (unicode ?? decodeAs("windows-1252", bytes)).replace(/\r\n?/g, "\n");
  if (!whole.trim()) throw source.refusal("is empty. Check that it was saved or copied in full.");
  if (whole.includes("\0") || /^\s*(%PDF|<(\?xml|!doctype|html|table))/i.test(whole)) throw notAWorkbook(source);

  // Excel obeys a first line such as sep=; and does not show it.
  const declared = /^"?sep=(.)"?[^\S\n]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? delimiterOf(text);
  const cells = source.newSheet();
  let row = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors }) {
      const where = () => `in row ${formatCount(row + 1)}`;
      if (errors.length > 0) throw source.refusal(`has a stray quotation mark ${where()}. Close it or remove it.`);
      if (data.length > SHEET_COLUMNS) throw source.refusal(`has more cells ${where()} than a sheet has columns.`);
      data.forEach((field, column) => cells.add(row, column, field));
      row++;
    },
  });
  // As Excel names it.
  const sheet = source.name.replace(/^.*[\\/]/, "").replace(/(.)\.[^.]*$/, "$1");
  const decimalMark = delimiter === "," ? "." : undefined;
  const guess = `${source.name} is not Unicode, and was read as Windows-1252. If its labels look garbled, save it as CSV UTF-8.`;
  const warnings = unicode === null ? [guess] : [];
  return { sheets: [sheet], names: [], tables: [], warnings, isText: true, decimalMark, cellsOf: () => cells };
}

export function notAWorkbook(source: Source): Error {
  return source.refusal("is not a workbook that GEXP can read. Save it as xlsx, xlsm, xlsb, xls, ods or CSV.");
}

function decodeUnicode(bytes: Uint8Array): string | null {
  // UTF-16 shows in its byte-order mark or, lacking one, in the zero half of its first letter.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decodeAs("utf-16le", bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decodeAs("utf-16be", bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** As a stream, since some versions of Node otherwise take Windows-1252 for Latin-1 and lose the euro sign. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/**
 * The delimiter that makes the longest table: an unbroken run of rows that it splits, best of all evenly. Titles and
 * notes only add short runs, and a decimal comma falls short by the header row.
 */
function delimiterOf(text: string): string {
  const sample = text.slice(0, SAMPLE.characters).split("\n", SAMPLE.rows).join("\n");
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n", skipEmptyLines: true });
    const widths = data.map((row) => row.length);
    return longestRun(widths, () => true) + longestRun(widths, (width, before) => width === before);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function longestRun(widths: number[], continues: (width: number, before: number) => boolean): number {
  let run = 0;
  return widths.reduce((longest, width, row) => {
    run = width < 2 ? 0 : continues(width, widths[row - 1]) ? run + 1 : 1;
    return Math.max(longest, run);
  }, 0);
}
