import { listOf } from "../common/words";
import type { Reader } from "./reader";
import type { AlternativeTable } from "./tables/alternatives";
import type { Costs } from "./tables/costs";
import { shown } from "./values/labels";

/**
 * The alternatives from the lowest rung up, where nothing else says which can follow which: by fixed cost where that is
 * given, and otherwise by row. Null if they are no ladder.
 */
export function ladderOf(reader: Reader, costs: Costs, listed: AlternativeTable | null): number[] | null {
  const isConfirmed = reader.settings.choice("alternativesAre") !== null;
  if (listed?.projects.length || (reader.has("Allowed") && !isConfirmed)) return null;
  const { list } = costs.alternatives;
  const fixed = listed?.fixedCosts;
  const ladder = [...list.keys()];
  if (fixed) ladder.sort((a, b) => fixed[a] - fixed[b]);
  else checkSameOrder(costs, listed?.table?.name ?? costs.orders[0]?.table.name);

  if (!isConfirmed && list.length > 1) {
    const rungs = ladder.map((alternative) => list[alternative]);
    const order = rungs.length > 12 ? [...rungs.slice(0, 9), "…", ...rungs.slice(-2)] : rungs;
    reader.ask(
      "ladder",
      "warnings",
      `Each alternative is taken to contain the ones before it, in order of ${fixed ? "fixed cost" : "their rows"}: ` +
        `${order.join(" < ")}. If that is right, set "Alternatives are" to ladder. If not, give each project a column ` +
        "in GEXP_Alternatives.",
    );
  }
  return ladder;
}

/** Alternatives are numbered as first listed, so each situation's rows must rise. */
function checkSameOrder({ alternatives, orders }: Costs, first: string): void {
  for (const { table, alternatives: order, situations, spots } of orders) {
    const last = new Map<number, number>();
    const at = order.findIndex((alternative, row) => {
      if (alternative < (last.get(situations[row]) ?? -1) && alternative >= 0) return true;
      last.set(situations[row], alternative);
      return false;
    });
    if (at < 0) continue;
    const pair = [order[at], last.get(situations[at]) ?? 0].map((alternative) => shown(alternatives.list[alternative]));
    table.fault(
      spots[at],
      "rows out of order",
      `${listOf(pair)} are in another order here than where they are first listed, in ${first}. With no projects or fixed costs, the order of the rows says which alternative contains which: sort all the tables alike.`,
    );
  }
}
