import { checkLimit } from "../../common/limits";
import { listOf, plural } from "../../common/words";
import type { Project } from "../../study/study";
import type { Records } from "../layout/body";
import { ANY_NUMBER, Fields, POSITIVE, WHOLE } from "../layout/fields";
import { readRecords, requireFields, skipOthers } from "../layout/records";
import { describeYears } from "../layout/years";
import { readYearTable } from "../layout/yearTable";
import type { Reader } from "../reader";
import { shown, type Labels } from "../values/labels";
import { limitYearLike } from "../values/years";

/** The Projects table, whose columns are read by whichever part of the study needs them. */
export interface ProjectTable {
  records: Records;
  reads: Fields;
  names: Labels;
  /** Each project's record. */
  rows: number[];
}

export function readProjectTable(reader: Reader): ProjectTable | null {
  const table = reader.table("Projects");
  const columns = reader.wordsIn("Alternatives");
  const isKnown = (label: string) => columns.has(label) && !/total/i.test(label);
  const records = table && readRecords(table, { keys: ["Project"], isKnown });
  if (!records || !requireFields(records, ["Project"])) return null;
  skipOthers(records);
  const reads = new Fields(records, ["Investment", "Life", "Fixed cost", "Capacity", "Variable cost", "Outage rate"]);
  const { labels: names, rows } = reads.uniqueLabels("Project");
  checkLimit("projects", names.size);
  table.summary = `${plural(names.size, "project")}: ${listOf(names.list, 5)}`;
  return { records, reads, names, rows };
}

/** Whether any project has a price. A column that is blank all the way down gives none. */
export function hasPrices(reader: Reader, { reads, rows }: ProjectTable): boolean {
  return (
    reader.has("Investment") ||
    rows.some((row) => !reads.isBlank(row, "Investment") || !reads.isBlank(row, "Fixed cost"))
  );
}

/** What the solver needs of each project. `years` are the study's, if they could be read. */
export function readProjects(reader: Reader, projects: ProjectTable, years: number[] | undefined): Project[] {
  const { reads, names, rows } = projects;
  const prices = readPrices(reader, names, years);
  const yearOf = limitYearLike(years?.[0]);
  const isPriced = hasPrices(reader, projects);
  return rows.map((row, p) => {
    const [name, label] = [names.list[p], reads.spot(row, "Project")];
    const spotOf = (field: "Life" | "Investment") => (projects.records.fields[field] ? reads.spot(row, field) : label);
    const investment = prices.get(p) ?? reads.number(row, "Investment", ANY_NUMBER) ?? 0;
    if (investment !== 0 && reads.isBlank(row, "Life")) {
      reads.table.fault(
        spotOf("Life"),
        "missing lives",
        `${shown(name)} has an investment but no Life. Write the years over which it is repaid.`,
      );
    }
    if (isPriced && !prices.has(p) && reads.isBlank(row, "Investment")) {
      const found = reads.isBlank(row, "Fixed cost")
        ? "neither an Investment nor a Fixed cost"
        : !reads.isBlank(row, "Life") && "a Life but no Investment";
      if (found)
        reads.table.fault(
          spotOf("Investment"),
          "missing prices",
          `${shown(name)} has ${found}, which would make it free to build. Give its price, or write 0 if it really is.`,
        );
    }
    return {
      name,
      investment,
      life: investment === 0 ? null : reads.number(row, "Life", POSITIVE),
      fixedCost: reads.number(row, "Fixed cost", ANY_NUMBER) ?? 0,
      firstYear: reads.year(row, "First year", yearOf),
      requiredBy: reads.year(row, "Required by", yearOf),
      maxPerStep: reads.number(row, "Max per step", WHOLE),
    };
  });
}

/** By project: its price in each column. A price holds until the next year that is listed. */
function readPrices(reader: Reader, names: Labels, years: number[] | undefined): Map<number, number[]> {
  const prices = new Map<number, number[]>();
  const table = reader.table("Investment");
  const rules = {
    keys: ["Project" as const],
    value: "Investment" as const,
    isKnown: (label: string) => names.has(label),
    onlyKnown: true,
  };
  const listed = table && readYearTable(table, rules, years?.[0]);
  if (!listed || !requireFields(listed, ["Project"])) return prices;

  const places = (years ?? listed.years).map((year) => listed.years.filter((from) => from <= year).length - 1);
  const unlisted = years?.filter((year) => !listed.years.includes(year)) ?? [];
  if (places[0] < 0) {
    table.fault(
      listed.byYear[0].header,
      "missing years",
      `${table.name} begins in ${listed.years[0]}, after the study's first year, ${years?.[0]}. Give a price for that year too; to forbid building then, use First year.`,
    );
  } else if (unlisted.length > 0) {
    table.warn(
      listed.byYear[0].header,
      "missing years",
      `${table.name} has no price for ${listOf(unlisted.map(String))}, so the last price before each is used. Add the years to change that.`,
    );
  }

  const reads = new Fields(listed, listed.byYear);
  for (const row of reads.uniqueLabels("Project").rows) {
    const p = reads.known(reads.spot(row, "Project"), names, "the projects");
    const used = new Map(
      [...new Set(places)].map((y) => [
        y,
        y < 0 ? 0 : reads.value(listed.byYear[y].at(row), `The price in ${listed.years[y]}`, ANY_NUMBER),
      ]),
    );
    if (p !== null)
      prices.set(
        p,
        places.map((y) => used.get(y) ?? 0),
      );
  }
  table.summary = `${plural(prices.size, "project")} × ${describeYears(listed.years)}`;
  return prices;
}
