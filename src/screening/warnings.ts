import type { Problem } from "../common/problem";
import { formatCount, listOf, plural } from "../common/words";
import { replacedUnits } from "./fleets";
import { blocksIn } from "./loads";
import type { DemandBlock, System } from "./system";

const YEAR_HOURS = 8760;
const LEAP_YEAR_HOURS = 8784;

/** Load is lost in the few highest hours of a year, which a longer block averages away. */
const LONGEST_PEAK_HOURS = 100;

/** What makes the screening model's figures less than they seem. */
export function warningsOf(system: System): Problem[] {
  return [...bySituation(system, partOfAYear), ...bySituation(system, coarsePeak), ...replacedTooOften(system)].map(
    (message) => ({ message }),
  );
}

/** Says each finding once, naming its situations unless it holds in all. */
function bySituation(system: System, find: (blocks: DemandBlock[]) => string | null): string[] {
  const findings = system.situations.map((_, situation) => find(blocksIn(system, situation)));
  return [...new Set(findings)].flatMap((finding) => {
    if (finding === null) return [];
    const names = system.situations.filter((_, situation) => findings[situation] === finding);
    return [names.length === findings.length ? `The ${finding}` : `In ${listOf(names)}, the ${finding}`];
  });
}

function partOfAYear(blocks: DemandBlock[]): string | null {
  const hours = Math.round(blocks.reduce((sum, block) => sum + block.hours, 0));
  if (hours >= YEAR_HOURS && hours <= LEAP_YEAR_HOURS) return null;
  return (
    `demand blocks add up to ${plural(hours, "hour")}, not to a year's ${formatCount(YEAR_HOURS)}. ` +
    "They are used as given, and their cost is set against a whole year's fixed costs: check Hours in GEXP_Demand."
  );
}

function coarsePeak(blocks: DemandBlock[]): string | null {
  const lasting = blocks.filter((block) => block.hours > 0);
  for (const column of lasting[0]?.demand.keys() ?? []) {
    const peak = lasting.reduce((top, block) => (block.demand[column] > top.demand[column] ? block : top));
    const hours = lasting.reduce(
      (sum, block) => sum + (block.demand[column] === peak.demand[column] ? block.hours : 0),
      0,
    );
    if (hours > LONGEST_PEAK_HOURS) {
      return (
        `demand blocks are too coarse at the peak: the highest demand, in "${peak.name}", lasts ` +
        `${plural(hours, "hour")}. An average hides the hours in which load is lost, so LOLE and unserved energy are ` +
        `rough and peaking units look less useful than they are. Split off a block of ${LONGEST_PEAK_HOURS} hours or fewer.`
      );
    }
  }
  return null;
}

function replacedTooOften(system: System): string[] {
  const mostUnits = new Map<string, number>();
  for (const { name, units } of system.plants) mostUnits.set(name, Math.max(units, mostUnits.get(name) ?? 0));
  return [...mostUnits].flatMap(([name, units]) => {
    const replaced = replacedUnits(system, name);
    const labels = system.alternatives.labels.filter((_, alternative) => replaced(alternative) > units);
    if (labels.length === 0) return [];
    return [
      `${name} has ${plural(units, "unit")}, but more are replaced in ${listOf(
        labels.map((label) => `"${label}"`),
        3,
      )}, ` + "where every replacement runs all the same. Correct the counts, or make the projects exclude each other.",
    ];
  });
}
