import { checkLimit } from "../../common/limits";
import { listOf, plural } from "../../common/words";
import type { Records } from "../layout/body";
import { ANY_NUMBER, Fields } from "../layout/fields";
import { findHeader, readRecords, requireFields } from "../layout/records";
import type { Column, Spot, Table } from "../layout/table";
import { countIn } from "../layout/tableNumbers";
import type { Reader } from "../reader";
import { didYouMean, headerKey, Labels, nearest, shown, withoutUnit } from "../values/labels";
import { looksNumeric } from "../values/numbers";
import { isIndexHeader, isLikeTotal, isTotal, markOf } from "../values/remarks";

export interface AlternativeTable {
  /** Null where the alternatives were listed from the projects' rules. */
  table: Table | null;
  labels: Labels;
  /** Where each label is. */
  spots: Spot[];
  /** All of the Projects table's, or else those that have a column. Empty if none has one. */
  projects: string[];
  /** At `a * P + p`. */
  counts: Int32Array;
  fixedCosts: Float64Array | null;
  fixedCostCell: string | undefined;
}

/** `projects` are those of the Projects table, if there is one. */
export function readAlternatives(reader: Reader, projects: Labels | null): AlternativeTable | null {
  const table = reader.table("Alternatives");
  const costed = reader.wordsIn("Costs");
  const isKnown = (label: string) => costed.has(label);
  const records = table && readRecords(table, { keys: ["Alternative"], headers: projects ?? undefined, isKnown });
  if (!records || !requireFields(records, ["Alternative"])) return null;
  checkLimit("alternatives", records.size);

  const columns = countColumns(records, projects);
  const reads = new Fields(records, ["Fixed cost", ...columns.values()]);
  const { labels, rows } = reads.uniqueLabels("Alternative");
  const spots = rows.map((row) => reads.spot(row, "Alternative"));
  if (rows.length === 0)
    table.fault(
      table.corner,
      "empty tables",
      `${table.name} lists no alternatives. Add a row for each under its header.`,
    );

  labels.list.forEach((label, a) => {
    if (a > 1 && isTotal(label))
      table.warn(
        spots[a],
        "totals",
        `${shown(label)} is taken to be an alternative, since both ${table.name} and the costs list it. If it is a row of totals, leave it out of the ranges.`,
      );
  });

  const names = columns.size === 0 ? [] : (projects?.list ?? [...columns.keys()]);
  checkLimit("projects", names.length);
  const counts = new Int32Array(rows.length * names.length);
  const faults = reader.findings.faults;
  names.forEach((name, p) => {
    const column = columns.get(name);
    if (!column)
      return table.warn(
        table.corner,
        "projects with no column",
        `The project ${shown(name)} has no column in ${table.name}, so no alternative holds it. Add one if any should.`,
      );
    rows.forEach((row, a) => {
      const spot = column.at(row);
      const count = countIn(table.cell(spot), reads.numberAt(spot));
      if (count !== null) counts[a * names.length + p] = count;
      else
        table.fault(
          spot,
          "bad counts",
          () =>
            `The count of ${name} in ${shown(labels.list[a])} is ${shown(table.cell(spot))}. Write a whole number of units, x for one, or leave it blank for none.`,
        );
    });
  });
  if (names.length > 0 && reader.findings.faults === faults) checkDistinct(table, labels, spots, counts, names.length);

  const fixed = records.fields["Fixed cost"];
  // An unfilled column beside priced projects is only a template's.
  const isGiven =
    fixed &&
    (rows.some((row) => !reads.isBlank(row, "Fixed cost")) || !(projects || reader.settings.says("costsAre", "total")));
  const holdsNothing = (a: number) =>
    names.length > 0 ? names.every((_, p) => counts[a * names.length + p] === 0) : false;
  const fixedCostOf = (row: number, a: number) =>
    reads.isBlank(row, "Fixed cost") && holdsNothing(a)
      ? 0
      : (reads.value(reads.spot(row, "Fixed cost"), `The fixed cost of ${shown(labels.list[a])}`, FIXED_COST) ?? 0);
  const fixedCosts = isGiven ? Float64Array.from(rows, fixedCostOf) : null;

  const parts = [
    ...(columns.size > 0 ? [plural(columns.size, "project")] : []),
    ...(fixedCosts ? ["fixed costs"] : []),
  ];
  table.summary = `${plural(labels.size, "alternative")}${parts.length > 0 ? `, with ${listOf(parts)}` : ""}`;
  return {
    table,
    labels,
    spots,
    projects: names,
    counts,
    fixedCosts,
    fixedCostCell: fixed && table.address(fixed.header),
  };
}

const FIXED_COST = { ...ANY_NUMBER, wanted: "its yearly cost, or 0 if it has none" };
const MONEY = /cost|invest|capex|annuit|price|^life(time)?$/;
const SIZE = /^((total|added|installed|new|firm)?(capacity|mw|gw)(mw)?|units|projects)$/;

/** The columns that count units, by project. Those of text, totals and sizes are listed as skipped. */
function countColumns(records: Records, projects: Labels | null): Map<string, Column> {
  const { table } = records;
  const columns = new Map<string, Column>();
  const own = new Labels();
  for (const column of records.others) {
    const header = table.label(column.header);
    const known = findHeader(projects ?? undefined, header);
    const refuse = (message: string) => table.fault(column.header, "unknown columns", message);
    if (known === undefined) {
      const key = headerKey(header ?? "");
      const isAside = header !== null && (isLikeTotal(header) || isIndexHeader(header) || SIZE.test(key));
      if (isAside || !holdsCounts(records, column)) {
        table.skip(column.header, header === null ? "a column with no header" : `the column ${shown(header)}`);
        continue;
      }
      if (header === null || (!projects && typeof table.cell(column.header) === "number")) {
        refuse(
          `This column of ${table.name} holds numbers, but its header is ${shown(table.cell(column.header))}. Head it with its project's name or "Fixed cost", and make sure that the range includes the header row.`,
        );
        continue;
      }
      if (MONEY.test(key) || nearest(withoutUnit(header), ["Fixed cost"])) {
        refuse(
          `${table.name} cannot use the column ${shown(header)}. If it is the yearly fixed cost, head it "Fixed cost"; investments and lives go in GEXP_Projects.`,
        );
        continue;
      }
      if (projects) {
        refuse(
          `${shown(header)} is a column of counts, but is not among the Projects.${didYouMean(header, projects.list)} Add it there, or remove the column.`,
        );
        continue;
      }
    }
    const name = projects && known !== undefined ? projects.list[known] : own.list[own.add(header ?? "")];
    if (columns.has(name)) refuse(`${table.name} has two columns for ${shown(name)}. Keep one.`);
    else columns.set(name, column);
  }
  return columns;
}

function holdsCounts({ table, size }: Records, column: Column): boolean {
  let [counts, words] = [0, 0];
  for (let record = 0; record < size && counts + words < 200; record++) {
    const cell = table.cell(column.at(record));
    if (typeof cell === "string" && !looksNumeric(cell) && markOf(cell) === null) words++;
    else if (
      cell !== null &&
      !(typeof cell === "object" && "date" in cell) &&
      !(typeof cell === "string" && markOf(cell) === 0)
    )
      counts++;
  }
  return counts > 0 && counts >= words;
}

function checkDistinct(table: Table, labels: Labels, spots: Spot[], counts: Int32Array, width: number): void {
  const first = new Map<string, number>();
  spots.forEach((spot, a) => {
    const key = counts.subarray(a * width, (a + 1) * width).join();
    const twin = first.get(key);
    if (twin === undefined) first.set(key, a);
    else
      table.fault(
        spot,
        "repeated sets of projects",
        () =>
          `${shown(labels.list[a])} has the same projects as ${shown(labels.list[twin])} (${table.address(spots[twin])}). Keep one, or add a project that tells them apart.`,
      );
  });
}
