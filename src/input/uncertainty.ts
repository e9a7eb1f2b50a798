import { listOf } from "../common/words";
import type { Study } from "../study/study";
import type { Reader } from "./reader";
import type { Costs } from "./tables/costs";
import { readScenarios } from "./tables/scenarios";
import { readTransitions } from "./tables/transitions";
import { shown } from "./values/labels";

/** How the situations follow each other, and the order that the study lists them in. */
export function readUncertainty(
  reader: Reader,
  { situations, years }: Costs,
): { uncertainty: Study["uncertainty"]; order: number[] } | null {
  const { settings, findings } = reader;
  const order = [...situations.list.keys()];
  const chosen = settings.choice("uncertainty");
  const given = (["Transitions", "Scenarios"] as const).filter((input) => reader.has(input));
  const input = chosen === null ? given[0] : chosen === "transitions" ? "Transitions" : "Scenarios";
  if (given.length > 1 && chosen === null) {
    const message =
      'The workbook has both GEXP_Transitions and GEXP_Scenarios. Set "Uncertainty" to transitions or scenarios, to say which to use.';
    if (!settings.has("uncertainty")) reader.ask("uncertainty", "errors", message);
    return null;
  }
  const table = input && reader.table(input);
  if (!table && reader.isIncomplete) return null;
  if (input && !table)
    return settings.refuse("uncertainty", `But the workbook has no GEXP_${input}. Add it, or remove the setting.`);

  if (table && input === "Transitions") {
    const found = readTransitions(reader, table, situations, years);
    return found && { uncertainty: found.model, order: found.order };
  }
  if (settings.has("firstSituation"))
    findings.note(
      "First situation is not used: it applies only to transition probabilities.",
      settings.address("firstSituation"),
    );
  if (table) {
    const uncertainty = readScenarios(table, situations, years);
    const unused = situations.list.filter((_, s) => uncertainty && !uncertainty.situations.includes(s));
    if (unused.length > 0)
      table.warn(
        table.corner,
        "unused situations",
        `No scenario of ${table.name} has ${listOf(unused.map(shown))}, whose costs are therefore not used. Add one if it can happen.`,
      );
    return uncertainty && { uncertainty, order };
  }
  if (situations.size === 1) return { uncertainty: { kind: "certain" }, order };
  if (situations.size > 1) {
    const names = listOf(situations.list.map(shown));
    reader.ask(
      "uncertainty",
      "errors",
      `There are costs for the situations ${names}, but nothing says how likely they are. Add GEXP_Transitions (a row of probabilities will do) or GEXP_Scenarios.`,
    );
  }
  return null;
}
