import { formatCount } from "../common/words";
import { annuity } from "../study/horizon";
import type { Study } from "../study/study";
import type { Reader } from "./reader";
import type { AlternativeTable } from "./tables/alternatives";
import { hasPrices, type ProjectTable } from "./tables/projects";

/** What the costs are, from the setting and from whether fixed costs are given. The two must not contradict. */
export function settleCostsAre(
  reader: Reader,
  projects: ProjectTable | null,
  listed: AlternativeTable | null,
  isScreened: boolean,
): Study["costsAre"] {
  const { settings, findings } = reader;
  const stated = settings.choice("costsAre");
  const isPriced = projects !== null && hasPrices(reader, projects);
  const isTyped = Boolean(listed?.fixedCosts);
  if (isPriced && isTyped) {
    findings.error(
      "Fixed costs are given both in Alternatives and in Projects, and would be counted twice. Remove one of the two.",
      listed?.fixedCostCell,
    );
  } else if (isPriced && listed?.table && listed.projects.length === 0 && listed.labels.size > 1 && !isScreened) {
    listed.table.fault(
      listed.table.corner,
      "bad layouts",
      `${listed.table.name} has no column for any project, so their prices would never be paid. Add one for each, with its count.`,
    );
  }
  if (isPriced || isTyped) {
    if (stated === "total")
      settings.refuse(
        "costsAre",
        "But fixed costs are given too, and would be counted twice. Write operation, or remove the fixed costs.",
      );
    return "operation";
  }

  // Fixed costs that could not be read are a fault already.
  if (reader.isIncomplete || (reader.has("Projects") && !projects) || (reader.has("Alternatives") && !listed))
    return "operation";
  const remedy =
    "Give each alternative's Fixed cost in GEXP_Alternatives, or each project's Investment and Life in GEXP_Projects";
  if (isScreened && listed?.labels.size === 1) return "operation";
  if (isScreened)
    findings.error(
      `The screening model gives operation costs, but no fixed costs are given, so every plant would be free. ${remedy}.`,
    );
  else if (stated === "operation") {
    reader.ask(
      "costsAre",
      "errors",
      `"Costs are" is operation, but no fixed costs are given, so every plant would be free. ${remedy}.`,
      settings.address("costsAre"),
    );
  } else if (!settings.has("costsAre")) {
    reader.ask(
      "costsAre",
      "warnings",
      `No fixed costs are given, so the costs are taken as totals that include investment. If they do, set "Costs are" to total. If not: ${remedy.replace("G", "g")}.`,
    );
    return "presumed total";
  }
  return "total";
}

/** Thousands against millions is the usual slip; real fixed and operation costs are never this far apart. */
const [MOST_RATIO, LEAST_RATIO] = [50, 1 / 300];

export function warnOfUnits(reader: Reader, study: Study): void {
  const { projects, alternatives } = study;
  const yearly = projects.map(
    ({ investment, life, fixedCost }) =>
      (life === null ? 0 : annuity([investment].flat()[0], life, study.workbookRate ?? study.rate)) + fixedCost,
  );
  const fixedOf = (a: number) =>
    yearly.reduce(
      (sum, cost, p) => sum + cost * alternatives.counts[a * projects.length + p],
      alternatives.fixedCosts?.[a] ?? 0,
    );
  const fixed = sampleOf(alternatives.labels.length)
    .map(fixedOf)
    .filter((cost) => cost > 0)
    .sort((a, b) => a - b);
  const operation = sampleOf(study.costs.length)
    .map((at) => Math.abs(study.costs[at]))
    .filter((cost) => cost > 0 && cost < Infinity)
    .sort((a, b) => a - b);
  if (fixed.length === 0 || operation.length === 0) return;

  // Small projects in a large system are cheap beside its costs, but not beside the differences that they make.
  const [typicalFixed, typical] = [fixed[fixed.length >> 1], operation[operation.length >> 1]];
  const size = alternatives.labels.length;
  const firstColumn = sampleOf(size)
    .map((a) => study.costs[a])
    .filter((cost) => cost < Infinity);
  const spread = Math.max(...firstColumn) - Math.min(...firstColumn);
  if (typicalFixed < MOST_RATIO * typical && fixed[fixed.length - 1] > LEAST_RATIO * Math.min(typical, 10 * spread))
    return;
  const about = (cost: number) => (cost < 1 ? cost.toPrecision(2) : formatCount(Number(cost.toPrecision(2))));
  reader.findings.warn(
    `Fixed costs are about ${about(typicalFixed)} a year and operation costs about ${about(typical)}: they seem to be in different units. Put both in the same unit of money.`,
  );
}

/** Up to a thousand positions, spread over a length. The golden ratio keeps them clear of any pattern in it. */
function sampleOf(length: number): number[] {
  return Array.from({ length: Math.min(length, 1000) }, (_, i) =>
    length <= 1000 ? i : Math.floor(((i * 0.618033988749895) % 1) * length),
  );
}
