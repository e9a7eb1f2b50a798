import { InputError } from "../common/problem";
import { Findings } from "./findings";
import { holdsNumbers, readRecords } from "./layout/records";
import { Table } from "./layout/table";
import { readYearTable } from "./layout/yearTable";
import type { InputCells, InputName } from "./reading";
import { COST_RULES } from "./tables/costRows";
import { SCENARIO_RULES } from "./tables/scenarios";
import { findDemand, readBlocks, readPlants } from "./tables/system";
import { Labels } from "./values/labels";
import { isLikeTotal } from "./values/remarks";

export interface Glance {
  years: number[];
  /** All that any table names. */
  situations: string[];
  /** Those that the transitions or scenarios name. */
  uncertain: Labels;
  plants: Labels | null;
}

/** What can be learnt of a study whose tables may be unfinished. Nothing is said of their faults. */
export function glanceAtStudy(cells: InputCells): Glance {
  const look = <T>(input: InputName, read: (table: Table) => T | null): T[] =>
    cells.tables
      .filter((table) => table.input === input)
      .flatMap((table) => {
        try {
          const found = read(new Table(table, new Findings()));
          return found === null ? [] : [found];
        } catch (error) {
          if (error instanceof InputError) return [];
          throw error;
        }
      });

  const [situations, uncertain] = [new Labels(), new Labels()];
  const note = (labels: Labels, label: string | null) => label !== null && labels.size < 1000 && labels.add(label);
  for (const records of look("Transitions", (table) => readRecords(table, { keys: ["From"], isMatrix: true }))) {
    const { table, size, fields, others } = records;
    const listed = fields.Probability ? (fields.To ?? fields.From) : undefined;
    if (listed) for (let row = 0; row < size; row++) note(uncertain, table.label(listed.at(row)));
    for (const column of listed ? [] : others) {
      if (holdsNumbers(records, column) && !isLikeTotal(table.label(column.header) ?? ""))
        note(uncertain, table.label(column.header));
    }
  }
  const scenarios = look("Scenarios", (table) => readYearTable(table, SCENARIO_RULES));
  for (const { table, size, byYear } of scenarios) {
    const distinct = new Set<string | null>();
    for (let row = 0; row < size; row++) for (const column of byYear) distinct.add(table.label(column.at(row)));
    for (const label of distinct) note(uncertain, label);
  }

  for (const name of uncertain.list) situations.add(name);
  const costs = look("Costs", (table) => readYearTable(table, COST_RULES));
  for (const { table } of costs)
    if (!situations.has(table.source.situation ?? "")) note(situations, table.source.situation);
  const [plants] = look("Plants", (table) => readPlants(table, situations, undefined));
  const [demand] = look("Demand", findDemand);
  if (demand) look("Demand", () => readBlocks(demand, situations));
  return {
    years: (costs[0] ?? demand ?? scenarios[0])?.years ?? [],
    situations: situations.list,
    uncertain,
    plants: plants ? new Labels(plants.map((plant) => plant.name)) : null,
  };
}
