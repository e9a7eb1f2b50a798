import type { Area } from "../../cells/area";
import { InputError } from "../../common/problem";
import type { Source } from "../../input/reading";
import { checkUnused, type Home, type Role, sameRole } from "../homes/home";
import type { Snapshot } from "./state";

function costsIn(situation: string, what: string): Role {
  if (!/[\p{L}\p{N}]/u.test(situation)) throw new InputError(`Type a name for ${what} first.`);
  return { input: "Costs", situation: situation.trim() };
}

function areaOf({ name, area }: Source): Area {
  if (!area) throw new InputError(`${name} is a constant, not cells. Rename it in Formulas > Name Manager.`);
  return area;
}

/** Adds a situation's cost table. A lone table that had no situation becomes that of `present`. */
export async function addSituation(home: Home, now: Snapshot, name: string, area: Area, present: string) {
  const lone = now.cells.tables.find(({ input, situation }) => input === "Costs" && situation === null);
  const kept = lone && { ...costsIn(present, "the situation of the table in use"), area: areaOf(lone) };
  const added = costsIn(name, "the situation to add");
  if (kept) return home.reassign([kept, { ...added, area }], lone, now);
  checkUnused([added], now);
  return home.assign(added, area, now);
}

export async function renameSituation(home: Home, now: Snapshot, role: Role, name: string) {
  const table = now.cells.tables.find((one) => sameRole(one, role));
  if (!table) throw new InputError(`There is no longer a situation called ${role.situation}.`);
  return home.reassign([{ ...costsIn(name, "the situation"), area: areaOf(table) }], table, now);
}
