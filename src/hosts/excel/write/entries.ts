import { LONGEST_TEXT } from "../../../cells/area";
import type { SheetCell } from "../../../cells/sheet";

/** The most that a cell holds, less one for the apostrophe. */
const MOST_CHARACTERS = LONGEST_TEXT - 1;

/** What to send for a cell. The apostrophe keeps `=A1`, `1-2` and `007` as text, and is not part of the value. */
export function entryOf(cell: SheetCell | undefined): string | number {
  if (cell === null || cell === undefined || cell === "") return "";
  if (typeof cell === "string") return `'${cell.slice(0, MOST_CHARACTERS)}`;
  if (typeof cell === "object") return cell.formula;
  // It would travel as null, and leave a blank where a figure belongs.
  if (!Number.isFinite(cell)) throw new Error(`${cell} cannot be written to a cell.`);
  return cell;
}
