import type { Records } from "../layout/body";
import type { YearRules, YearTable } from "../layout/years";
import type { Labels } from "../values/labels";

export const COST_RULES: YearRules = {
  keys: ["Alternative", "Situation"],
  fillDown: ["Alternative", "Situation"],
  value: "Cost",
  groupedBy: "Situation",
};

/**
 * A compact pivot table has no column of situations: each heads its own alternatives, in their column. Gives the table
 * as if it had one, where its first label is a situation and its labels repeat.
 */
export function withSections(costs: YearTable, situations: Labels): YearTable {
  const { table, fields, size } = costs;
  const column = fields.Alternative;
  if (!column || fields.Situation || size === 0 || !situations.has(table.label(column.at(0)) ?? "")) return costs;
  const labels = Array.from({ length: size }, (_, record) => table.label(column.at(record)) ?? "");
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  if (counts.size === size) return costs;

  const [records, headings] = [[] as number[], [] as number[]];
  let heading = 0;
  labels.forEach((label, record) => {
    if (record === 0 || (counts.get(label) === 1 && situations.has(label))) heading = record;
    else {
      records.push(record);
      headings.push(column.at(heading));
    }
  });
  const kept: Records["fields"] = {
    Alternative: { ...column, at: (record) => column.at(records[record]) },
    Situation: { ...column, at: (record) => headings[record] },
  };
  const byYear = costs.byYear.map((year) => ({ ...year, at: (record: number) => year.at(records[record]) }));
  return { ...costs, size: records.length, fields: kept, byYear };
}
