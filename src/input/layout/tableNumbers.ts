import { Kind, type Cell } from "../../cells/grid";
import { shown } from "../values/labels";
import { isAmbiguous, spellingOf, type DecimalMark, type Spelling } from "../values/numbers";
import { markOf } from "../values/remarks";
import { NOWHERE, type Column, type Spot, type Table } from "./table";

/** The number in a cell, be it stored as one or as text; null for anything else. */
export type NumberReader = (spot: Spot) => number | null;

const MARK_NAMES = { ".": "point", ",": "comma" };

/** Reads the given columns' numbers. Those stored as text all get one decimal mark, decided from the table as a whole. */
export function numbersIn(table: Table, size: number, columns: Column[]): NumberReader {
  const { kinds, values, texts } = table.grid;
  // Two numbers for each distinct text, one under each mark; Infinity until it is first met.
  const read = { ".": new Float64Array(texts.length).fill(Infinity), ",": new Float64Array(texts.length) };
  const firstSeen: Partial<Record<DecimalMark | "either", Spot>> = {};
  const currencies = new Map<string, Spot>();

  const learn = (spot: Spot, spelling: Spelling | null) => {
    read["."][values[spot]] = spelling?.["."] ?? NaN;
    read[","][values[spot]] = spelling?.[","] ?? NaN;
    if (!spelling) return;
    if (isAmbiguous(spelling)) firstSeen.either ??= spot;
    else if (Number.isNaN(spelling[","])) firstSeen["."] ??= spot;
    else if (Number.isNaN(spelling["."])) firstSeen[","] ??= spot;
    const currency = spelling.currency
      .replace(/^(US\$|USD)$/, "$")
      .replace("EUR", "€")
      .replace("GBP", "£");
    if (currency && !currencies.has(currency)) currencies.set(currency, spot);
  };
  for (const column of columns) {
    for (let record = 0; record < size; record++) {
      const spot = column.at(record);
      if (kinds[spot] === Kind.Text && read["."][values[spot]] === Infinity)
        learn(spot, spellingOf(texts[values[spot]]));
    }
  }

  const readerFor = (mark: DecimalMark): NumberReader => {
    return (spot) => {
      if (kinds[spot] === Kind.Number) return values[spot];
      const cell = table.cell(spot);
      if (typeof cell !== "string") return typeof cell === "number" ? cell : null;
      const isLearnt = !table.isEmpty(spot) && read["."][values[spot]] !== Infinity;
      const value = isLearnt ? read[mark][values[spot]] : (spellingOf(cell)?.[mark] ?? NaN);
      return Number.isNaN(value) ? null : value;
    };
  };
  const [point, comma] = [readerFor("."), readerFor(",")];
  const example = (spot: Spot) => `${shown(table.cell(spot))} in ${table.address(spot) ?? table.name}`;

  if (currencies.size > 1) {
    const [one, other] = currencies.values();
    table.fault(
      other,
      "currencies",
      `${table.name} mixes currencies: ${example(one)}, but ${example(other)}. Convert them to one.`,
    );
  }
  if (firstSeen["."] !== undefined && firstSeen[","] !== undefined) {
    const found = `${example(firstSeen["."])}, but ${example(firstSeen[","])}`;
    table.fault(
      firstSeen[","],
      "decimal marks",
      `${table.name} mixes decimal points and commas: ${found}. Use one, or store them as numbers.`,
    );
    // The fault is said once, not again at every cell of the other kind.
    return (spot) => point(spot) ?? comma(spot);
  }
  if (firstSeen[","] !== undefined) return comma;
  if (firstSeen["."] !== undefined || firstSeen.either === undefined) return point;

  const doubt = firstSeen.either;
  // A sum in plain dollars or euros is not given to three decimals.
  const byCurrency = /^\p{Sc}$/u.test([...currencies.keys()].join())
    ? Math.abs(point(doubt) ?? 0) >= 1000
      ? "."
      : ","
    : undefined;
  const mark = table.decimalMark ?? markBySize(size, columns, point, comma) ?? byCurrency;
  const remedy = "Store the cells as numbers, or set Decimal mark to point or comma.";
  if (mark === undefined) {
    const either = `${shown(table.cell(doubt))} could be ${point(doubt)} or ${comma(doubt)}`;
    table.fault(doubt, "decimal marks", `${either}, and nothing else in ${table.name} shows which. ${remedy}`);
  } else if (table.decimalMark === undefined) {
    const taken = `${shown(table.cell(doubt))} is read as ${readerFor(mark)(doubt)}, with a decimal ${MARK_NAMES[mark]}`;
    table.warn(doubt, "decimal marks", `${taken}, which fits the rest of ${table.name} best. ${remedy}`);
  }
  return mark === "," ? comma : point;
}

/** The two readings of `1,234` are a thousand times apart, so the plain numbers beside it usually tell which is meant. */
function markBySize(
  size: number,
  columns: Column[],
  point: NumberReader,
  comma: NumberReader,
): DecimalMark | undefined {
  const groups = columns.map((column) => Array.from({ length: Math.min(size, 500) }, (_, record) => column.at(record)));
  const verdict = (spots: Spot[]): (DecimalMark | undefined)[] => {
    const plain = spots.filter((spot) => spot !== NOWHERE && point(spot) && point(spot) === comma(spot));
    const doubtful = spots.filter((spot) => point(spot) !== comma(spot));
    if (plain.length === 0 || doubtful.length === 0) return [];
    const magnitude = (some: Spot[], read: NumberReader) =>
      some.reduce((sum, spot) => sum + Math.log10(Math.abs(read(spot) ?? 1)), 0) / some.length;
    const fits = (read: NumberReader) => Math.abs(magnitude(doubtful, read) - magnitude(plain, point)) < 1;
    return [fits(point) ? "." : fits(comma) ? "," : undefined];
  };
  const byColumn = groups.flatMap(verdict);
  const verdicts = new Set(byColumn.length > 0 ? byColumn : verdict(groups.flat()));
  return verdicts.size === 1 ? [...verdicts][0] : undefined;
}

/** Units in a cell: a whole number, a blank for none, or x, yes or TRUE for one. Null for anything else. */
export function countIn(cell: Cell, number: number | null): number | null {
  if (cell === null || typeof cell === "boolean") return Number(cell);
  if (number === null) return typeof cell === "string" ? markOf(cell) : null;
  return Number.isInteger(number) && number >= 0 && number <= 1e9 ? number : null;
}
