import { type Area, areaAddress, overlap, sizeOf } from "../../cells/area";
import { type Cell, cellAt } from "../../cells/grid";
import type { Workbook } from "../../cells/workbook";
import { checkLimit } from "../../common/limits";
import { InputError } from "../../common/problem";
import { labelKey, plural } from "../../common/words";
import { INPUTS } from "../../input/definitions";
import { headerKey, labelOf } from "../../input/values/labels";
import { looksNumeric } from "../../input/values/numbers";
import type { Entries } from "./entries";

const FIXED_COST = INPUTS.Alternatives.columns[1];
const HEADERS = [FIXED_COST.header, ...FIXED_COST.aliases].map(headerKey);
/** Room for titles and totals around a table of this many alternatives. */
const [MORE_ROWS, MOST_COLUMNS] = [50, 250];

/**
 * What a range has to say of fixed costs. One with a Fixed cost header is "an Alternatives table" as it stands. From
 * any other, with labels and one column of numbers, the numbers are taken for the user to confirm.
 */
export async function fixedCostsIn(
  workbook: Workbook,
  selected: Area,
  labels: string[],
): Promise<Entries | "an Alternatives table"> {
  const refuse = (message: string) => new InputError([{ message, cell: areaAddress(selected) }]);
  const used = (await workbook.outline()).sheets.find(({ name }) => name === selected.sheet)?.used;
  const block = used && overlap(used, selected);
  if (!block) throw refuse("This is empty. Select the alternatives' labels and their fixed costs.");
  const area = { ...block, sheet: selected.sheet };
  area.rows = Math.min(area.rows, labels.length + MORE_ROWS);
  area.columns = Math.min(area.columns, MOST_COLUMNS);
  checkLimit("inputCells", sizeOf(area), "The selection");
  const [grid] = await workbook.read([area]);
  const rows = Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => cellAt(grid, row, column)),
  );
  const isHeader = (cell: Cell) => typeof cell === "string" && HEADERS.includes(headerKey(cell));
  if (area.columns > 1 && rows.slice(0, MORE_ROWS).some((row) => row.some(isHeader))) return "an Alternatives table";

  const places = new Map(labels.map((label, at) => [labelKey(label), at]));
  const entries: Entries = {};
  for (const [first, ...rest] of rows.map((row) => row.filter((cell) => cell !== null))) {
    const at = places.get(labelKey(labelOf(first ?? null) ?? ""));
    const numbers = rest.filter(looksNumeric) as (string | number)[];
    if (at === undefined || numbers.length === 0) continue;
    if (numbers.length > 1) {
      throw refuse(`A row has ${plural(numbers.length, "number")}. Head the column to use "${FIXED_COST.header}".`);
    }
    if (`${at},0` in entries)
      throw refuse(`${labels[at]} is listed twice. Select a table that has each alternative once.`);
    entries[`${at},0`] = numbers[0];
  }
  if (Object.keys(entries).length > 0) return entries;
  throw refuse(`No alternative, such as ${labels[0]}, is here. Select their labels together with their costs.`);
}
