import { listOf, plural } from "../../common/words";
import type { MarkovModel } from "../../study/study";
import type { Records } from "../layout/body";
import { Fields } from "../layout/fields";
import { matrixColumns } from "../layout/matrix";
import { readRecords, skipOthers } from "../layout/records";
import { NOWHERE, type Spot, type Table } from "../layout/table";
import type { Reader } from "../reader";
import { shown, type Labels } from "../values/labels";
import { yearLike } from "../values/years";
import { normalised, PROBABILITY, ROUGHLY, sumOf } from "./probabilities";

/** One distribution of the next situation, over all that have costs. */
interface Row {
  /** Null where the table has no years. */
  year: number | null;
  /** Null for independent years. */
  from: number | null;
  spot: Spot;
  chances: Float64Array;
  /** The situations it names, in its own order. */
  to: number[];
}

export const AMONG_COSTED = "the situations that have costs";

/** The Markov model, with its situations renumbered: `order` lists them as the matrix does, which breaks ties. */
export function readTransitions(
  reader: Reader,
  table: Table,
  situations: Labels,
  years: number[],
): { model: MarkovModel; order: number[] } | null {
  const faults = reader.findings.faults;
  const rows = readRows(table, situations, years[0]);
  const stated = reader.settings.member("firstSituation", situations, "situations");
  if (!rows || reader.findings.faults > faults) return null;

  const named = [...new Set([...rows.flatMap(({ from }) => from ?? []), ...rows.flatMap(({ to }) => to)])];
  const order = [...new Set([...named, ...situations.list.keys()])];
  const isIndependent = rows[0].from === null;
  const starts = [...new Set(rows.map(({ year }) => year ?? -Infinity))].sort((a, b) => a - b);
  const matrices = starts.map((start) =>
    matrixOf(
      table,
      rows.filter(({ year }) => (year ?? -Infinity) === start),
      situations,
      named,
    ),
  );
  if (starts[0] > years[0]) {
    table.fault(
      rows[0].spot,
      "missing years",
      `The first matrix of ${table.name} is for ${starts[0]}, but the study begins in ${years[0]}. Add one for the step out of ${years[0]}.`,
    );
  }
  const unused = order.slice(named.length).map((s) => shown(situations.list[s]));
  if (stated !== null && !named.includes(stated) && !isIndependent)
    reader.settings.refuse("firstSituation", `It has no row in ${table.name}. Add one.`);
  else if (unused.length > 0 && stated !== order[named.length]) {
    table.warn(
      table.corner,
      "unused situations",
      `${table.name} does not list ${listOf(unused)}, whose costs are therefore not used. Add it if it can happen.`,
    );
  }
  if (reader.findings.faults > faults) return null;

  if (stated === null && !isIndependent && named.length > 1) {
    const taken = `The situation of ${years[0]} is taken to be ${shown(situations.list[order[0]])}, the first row of ${table.name}.`;
    reader.ask(
      "firstSituation",
      "warnings",
      `${taken} Set First situation to confirm or change it.`,
      table.address(rows[0].spot),
    );
  }
  const steps = matrices.map((matrix) =>
    Float64Array.from(order.flatMap((from) => order.map((to) => matrix.get(isIndependent ? null : from)?.[to] ?? 0))),
  );
  const first = order.map((s, i) =>
    isIndependent && stated === null ? steps[0][i] : Number(s === (stated ?? order[0])),
  );
  const byYear = starts.length > 1 ? `, in ${plural(starts.length, "matrix", "matrices")} by year` : "";
  table.summary = `${plural(named.length, "situation")}${isIndependent ? ", in independent years" : byYear}`;
  const stepOutOf = (year: number) => steps[starts.filter((start) => start <= year).length - 1];
  return { model: { kind: "markov", first, steps: years.slice(0, -1).map(stepOutOf) }, order };
}

/** One year's rows by situation, each scaled to sum to 1. */
function matrixOf(table: Table, rows: Row[], situations: Labels, named: number[]): Map<number | null, Float64Array> {
  const when = rows[0].year === null ? "" : ` for ${rows[0].year}`;
  const matrix = new Map<number | null, Float64Array>();
  const isOne = (sum: number) => Math.abs(sum - 1) <= ROUGHLY;
  const columnsSum = rows.length > 1 && named.every((to) => isOne(sumOf(rows.map(({ chances }) => chances[to]))));
  if (columnsSum && !rows.every(({ chances }) => isOne(sumOf(chances)))) {
    table.fault(
      rows[0].spot,
      "bad sums",
      `The columns of ${table.name}${when} sum to 1, but its rows do not: it looks transposed. Put this year's situation down the side and next year's across the top.`,
    );
    return matrix;
  }
  for (const { from, spot, chances } of rows) {
    const whose = from === null ? "of the situations" : `out of ${shown(situations.list[from])}${when}`;
    if (matrix.has(from))
      table.fault(spot, "repeated rows", `${table.name} gives the probabilities ${whose} twice. Keep one row.`);
    else matrix.set(from, normalised(chances, table, spot, whose));
  }
  const missing = matrix.has(null) ? [] : named.filter((s) => !matrix.has(s)).map((s) => shown(situations.list[s]));
  if (missing.length > 0)
    table.fault(
      rows[0].spot,
      "missing rows",
      `${table.name} has no row${when} for ${listOf(missing)}. Add one with the chances of what follows it.`,
    );
  return matrix;
}

function readRows(table: Table, situations: Labels, studyYear: number): Row[] | null {
  const isKnown = (label: string) => situations.has(label);
  const records = readRecords(table, {
    keys: ["From", "Year", "To"],
    fillDown: ["Year", "From"],
    headers: situations,
    isMatrix: true,
    isKnown,
    onlyKnown: true,
  });
  if (!records) return null;
  const { fields, size } = records;
  const reads = new Fields(records, ["Probability", ...records.others]);
  if (size === 0 || (fields.To && !fields.Probability)) {
    const found = size === 0 ? "has no probabilities under its header" : 'has "To" down its side: it looks transposed';
    table.fault(
      table.corner,
      "bad layouts",
      `${table.name} ${found}. Put this year's situation down the side and next year's across the top.`,
    );
    return null;
  }
  const yearAt = (record: number) => {
    if (fields.Year && reads.isBlank(record, "Year")) reads.label(record, "Year");
    return reads.year(record, "Year", yearLike(studyYear));
  };
  const situationAt = (spot: Spot) => reads.known(spot, situations, AMONG_COSTED);
  const empty = () => ({ chances: new Float64Array(situations.size), to: [] });
  if (fields.Probability) return longRows(records, reads, yearAt, situationAt, empty);

  const columns = matrixColumns(records, reads, situations, AMONG_COSTED);
  const isIndependent =
    !fields.From || (size === 1 && !(columns.length > 1 && situations.has(table.label(reads.spot(0, "From")) ?? "")));
  if (isIndependent && size > 1) {
    table.fault(
      table.corner,
      "bad layouts",
      `${table.name} has several rows, but does not say which situation each is from. Add a column headed "From", or keep a single row for independent years.`,
    );
    return null;
  }
  return Array.from({ length: size }, (_, record) => {
    const label = reads.spot(record, "From");
    const spot = label === NOWHERE || table.isEmpty(label) ? (columns[0]?.column.at(record) ?? table.corner) : label;
    const row: Row = { year: yearAt(record), from: isIndependent ? null : situationAt(label), spot, ...empty() };
    for (const { index, column } of columns) {
      row.to.push(index);
      // A blank is 0 here, since a row that was left unfinished does not sum to 1.
      if (table.cell(column.at(record)) !== null)
        row.chances[index] = reads.value(column.at(record), "This probability", PROBABILITY) ?? 0;
    }
    return row;
  });
}

/** From, To, Probability; or, for independent years, a situation and its probability. */
function longRows(
  records: Records,
  reads: Fields,
  yearAt: (record: number) => number | null,
  situationAt: (spot: Spot) => number | null,
  empty: () => Pick<Row, "chances" | "to">,
): Row[] {
  const { table, fields } = records;
  skipOthers(records);
  const rows = new Map<string, Row>();
  for (let record = 0; record < records.size; record++) {
    const isPair = fields.To && fields.From;
    const spot = reads.spot(record, fields.To ? "To" : "From");
    const [year, from, to] = [
      yearAt(record),
      isPair ? situationAt(reads.spot(record, "From")) : null,
      situationAt(spot),
    ];
    const row = rows.get(`${year} ${from}`) ?? { year, from, spot: reads.spot(record, "Probability"), ...empty() };
    rows.set(`${year} ${from}`, row);
    const chance = reads.required(record, "Probability", PROBABILITY) ?? 0;
    if (to === null) continue;
    if (row.to.includes(to))
      table.fault(spot, "repeated rows", `${table.name} gives this probability twice. Keep one row.`);
    if (!isPair && year !== null)
      table.fault(spot, "bad layouts", `${table.name} has years, so it needs columns headed "From" and "To".`);
    row.to.push(to);
    row.chances[to] = chance;
  }
  return [...rows.values()];
}
