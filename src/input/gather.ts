import { type Area, areaAddress, cellsIn, overlap, sizeOf } from "../cells/area";
import { gridOf, type Grid } from "../cells/grid";
import type { DefinedName, Outline, Target, Workbook } from "../cells/workbook";
import { checkLimit } from "../common/limits";
import { InputError } from "../common/problem";
import type { Watch } from "../common/progress";
import { labelKey } from "../common/words";
import { edgesOf, warnIfCutShort } from "./edges";
import { Findings } from "./findings";
import { meaningOf, nearestName, type Meaning } from "./names";
import type { InputCells, InputName, InputTable, Source } from "./reading";

/** A table from a flag or an argument: an area of the workbook, or cells from elsewhere. */
export type GivenTable = { input: InputName; situation?: string | null; name: string } & (
  { area: Area } | { grid: Grid; decimalMark?: InputTable["decimalMark"]; hasAddress?: boolean }
);

/** A source that is still to be read, unless it has its cells already. */
type Found = Source & Partial<Pick<InputTable, "grid" | "decimalMark">>;

/**
 * Finds the inputs and reads their cells, without looking at what they say. A given table replaces the workbook's own:
 * all its cost tables, or only one if it names a situation.
 */
export async function gatherCells(workbook: Workbook, given: GivenTable[] = [], watch?: Watch): Promise<InputCells> {
  const outline = await workbook.outline();
  const findings = new Findings();
  const isReplaced = (meaning: Meaning) =>
    given.some(
      ({ input, situation }) =>
        input === meaning.input && (!situation || labelKey(situation) === labelKey(meaning.situation ?? "")),
    );
  const names = outline.names.filter(({ name }) => /^gexp_/i.test(name));
  const own = names.length > 0 ? byName(names, isReplaced, findings) : bySheet(outline, isReplaced, findings);
  checkSpelling(outline.names, [...own, ...given], findings);
  const found = [...own, ...given.map(foundAsGiven)].flatMap((one) => withinUse(one, outline, findings));

  const unread = found.flatMap(({ area, grid }) => (area && !grid ? [area] : []));
  try {
    checkLimit("inputCells", cellsIn(unread), "The workbook");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { tables: [], errors: error.problems, warnings: [] };
  }
  const edges = found.map((one) => (one.grid ? [] : edgesOf(one, outline, unread)));
  const grids = await workbook.read([...unread, ...edges.flat()], watch);
  const edgeGrids = grids.splice(unread.length);
  const tables = found.map((one, i): InputTable => {
    const table = { decimalMark: outline.decimalMark, ...one, grid: one.grid ?? grids.splice(0, 1)[0] };
    for (const edge of edgeGrids.splice(0, edges[i].length)) warnIfCutShort(table, edge, findings);
    return table;
  });
  return { tables, errors: findings.list("errors"), warnings: [...outline.warnings, ...findings.list("warnings")] };
}

function foundAsGiven(table: GivenTable): Found {
  const source = {
    input: table.input,
    situation: table.situation ?? null,
    foundBy: "given" as const,
    name: table.name,
  };
  if ("area" in table) return { ...source, area: table.area };
  return {
    ...source,
    area: table.hasAddress ? table.grid.area : null,
    grid: table.grid,
    decimalMark: table.decimalMark,
  };
}

function byName(names: DefinedName[], isReplaced: (meaning: Meaning) => boolean, findings: Findings): Found[] {
  const placeOf = ({ scope, target }: DefinedName) =>
    target.kind === "area" ? areaAddress(target.area) : scope === null ? "the workbook" : `sheet "${scope}"`;
  const first = new Map<string, DefinedName>();
  return names.flatMap((defined): Found[] => {
    const { name, target, isTable } = defined;
    const meaning = meaningOf(name.slice("GEXP_".length));
    if (!meaning || isReplaced(meaning)) return [];
    const earlier = first.get(keyOf(meaning));
    if (earlier && (placeOf(earlier) !== placeOf(defined) || target.kind !== "area")) {
      const cell = cornerOf(target);
      const twice = `${name} is defined twice: for ${placeOf(earlier)} and for ${placeOf(defined)}.`;
      findings.error(`${twice} Copying a sheet does that. Delete one in Formulas > Name Manager.`, cell);
    }
    if (earlier) return [];
    first.set(keyOf(meaning), defined);
    const source = { ...meaning, name, foundBy: isTable ? ("table" as const) : ("name" as const) };
    if (target.kind === "area") return [{ ...source, area: target.area }];
    if (target.kind === "values") return [{ ...source, area: null, grid: gridOf("", target.values) }];
    findings.error(
      `The name ${name} ${target.reason}. Point it at its table again in Formulas > Name Manager, or delete it.`,
    );
    return [];
  });
}

function bySheet({ sheets, isText }: Outline, isReplaced: (meaning: Meaning) => boolean, findings: Findings): Found[] {
  const first = new Map<string, string>();
  return sheets.flatMap((sheet): Found[] => {
    const { name } = sheet;
    const meaning: Meaning | null = isText ? { input: "Costs", situation: null } : meaningOf(name);
    // A sheet's used range is asked for last, as a file must parse the sheet to know it.
    if (!meaning || isReplaced(meaning) || !sheet.used) return [];
    const earlier = first.get(keyOf(meaning));
    if (earlier !== undefined) findings.error(`The sheets "${earlier}" and "${name}" are the same input. Rename one.`);
    first.set(keyOf(meaning), name);
    return earlier === undefined ? [{ ...meaning, name, foundBy: "sheet", area: { sheet: name, ...sheet.used } }] : [];
  });
}

function cornerOf(target: Target): string | undefined {
  return target.kind === "area" ? areaAddress({ ...target.area, rows: 1, columns: 1 }) : undefined;
}

function keyOf({ input, situation }: Meaning): string {
  return `${input} ${labelKey(situation ?? "")}`;
}

/** A misspelt name would leave its table out of the study unseen, so it is a fault unless that input is there anyway. */
function checkSpelling(names: DefinedName[], found: (Found | GivenTable)[], findings: Findings): void {
  for (const { name, target } of names) {
    if (/^gexp_/i.test(name) && meaningOf(name.slice("GEXP_".length))) continue;
    const cell = cornerOf(target);
    const meant = nearestName(name);
    const meaning = meant === undefined ? null : meaningOf(meant.slice("GEXP_".length));
    const isLacking =
      meaning &&
      !found.some(({ input, situation }) => keyOf({ input, situation: situation ?? null }) === keyOf(meaning));
    const unknown = `${name} is not a name that GEXP reads.${meant ? ` Did you mean ${meant}?` : ""}`;
    if (isLacking) findings.error(`${unknown} Rename it in Formulas > Name Manager.`, cell);
    else findings.warn(`${unknown} It is ignored.`, cell);
  }
}

/** Narrows an area to the cells in use, as a name may cover whole columns. */
function withinUse(found: Found, { sheets }: Outline, findings: Findings): Found[] {
  const { area } = found;
  if (!area || found.grid) return [found];
  const sheet =
    sheets.find(({ name }) => name === area.sheet) ??
    sheets.find(({ name }) => labelKey(name) === labelKey(area.sheet));
  if (!sheet) {
    findings.error(
      `${found.name} refers to the sheet "${area.sheet}", which the workbook does not have. Correct the address.`,
    );
    return [];
  }
  const used = (sheet.used && overlap(area, sheet.used)) ?? { ...area, rows: 1, columns: 1 };
  // A small area keeps its empty rows, so that the pane can add to it.
  const block = sizeOf(area) <= 10_000 ? area : used;
  return [{ ...found, area: { ...block, sheet: sheet.name } }];
}
