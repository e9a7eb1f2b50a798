import { type Area, areaAddress, overlap } from "../../cells/area";
import { type Cell, cellAt, type Grid, Kind } from "../../cells/grid";
import { InputError } from "../../common/problem";
import type { OpenWorkbook } from "../../hosts/host";
import { INPUTS, settingNamed, SETTINGS } from "../../input/definitions";
import type { InputTable, SettingName } from "../../input/reading";
import { headerKey } from "../../input/values/labels";
import type { Snapshot } from "../state/state";

type Value = string | number | null;

/** A place in the table: on which setting's line, and how far along it. Lines are rows, unless the table is turned. */
interface Place {
  line: number;
  along: number;
}

/** How a Settings table is laid out. */
class Layout {
  readonly labels = new Map<SettingName, Place & { text: string }>();
  readonly labelsAlong: number;
  readonly valuesAlong: number;
  /** The first line after the last that holds anything. */
  readonly end: number;
  private readonly turned: boolean;

  /** `known` is a cell that the reader took a value from. */
  constructor(
    private readonly grid: Grid,
    known: Area | undefined,
  ) {
    const { top, left, columns } = grid.area;
    const filled = [...grid.kinds.keys()]
      .filter((at) => grid.kinds[at] !== Kind.Blank)
      .map((at) => ({ row: Math.floor(at / columns), column: at % columns }))
      .map((spot) => ({ ...spot, cell: cellAt(grid, spot.row, spot.column) }));
    const texts = filled.flatMap(({ cell, ...spot }) => (typeof cell === "string" ? [{ ...spot, text: cell }] : []));
    const labels = texts.filter(({ text }) => settingNamed(text));
    const inOneRow = labels.length > 0 && labels.every(({ row }) => row === labels[0].row);
    this.turned = inOneRow && (known ? known.top > top + labels[0].row : labels.length > 1);

    const placeOf = ({ row, column }: { row: number; column: number }): Place =>
      this.turned ? { line: column, along: row } : { line: row, along: column };
    this.labelsAlong = labels.length > 0 ? Math.min(...labels.map((label) => placeOf(label).along)) : 0;
    for (const label of labels.filter((one) => placeOf(one).along === this.labelsAlong)) {
      this.labels.set(settingNamed(label.text)!, { ...placeOf(label), text: label.text });
    }
    const header = texts.find(({ text }) => headerKey(text) === headerKey(INPUTS.Settings.columns[1].header));
    const value = known ? { row: known.top - top, column: known.left - left } : header;
    this.valuesAlong = Math.max(value ? placeOf(value).along : 0, this.labelsAlong + 1);
    this.end = filled.reduce((end, spot) => Math.max(end, placeOf(spot).line + 1), 0);
  }

  areaAt({ line, along }: Place): Area {
    const { sheet, top, left } = this.grid.area;
    const [down, across] = this.turned ? [along, line] : [line, along];
    return { sheet, top: top + down, left: left + across, rows: 1, columns: 1 };
  }

  cellIn({ top, left }: Area): Cell {
    return cellAt(this.grid, top - this.grid.area.top, left - this.grid.area.left);
  }
}

/**
 * Saves settings into the workbook's own Settings table. A setting that has a value gets that cell changed. Anything
 * else is written only into cells that are empty and belong to no other input, and the name is extended over them.
 */
export async function saveInto(excel: OpenWorkbook, table: InputTable, changes: [SettingName, Value][], now: Snapshot) {
  if (!table.area) throw new InputError(`${table.name} is a constant. Change it in Formulas > Name Manager.`);
  const own = table.grid.area;
  const isOwn = (area: Area | null) => area?.sheet === own.sheet && overlap(area, own) !== null;
  const given = new Map(
    now.inspection.settings.filter(({ area }) => isOwn(area)).map((one) => [one.setting, one.area!]),
  );
  const layout = new Layout(table.grid, [...given.values()][0]);

  const changed: [Area, Value][] = [];
  const added: [Area, Value][] = [];
  let end = layout.end;
  for (const [setting, value] of changes) {
    const [area, label] = [given.get(setting), layout.labels.get(setting)];
    if (area) changed.push([area, inUnitsOf(label?.text ?? "", layout.cellIn(area), value)]);
    else if (value !== null) {
      const line = label?.line ?? end++;
      if (!label) added.push([layout.areaAt({ line, along: layout.labelsAlong }), SETTINGS[setting].label]);
      added.push([layout.areaAt({ line, along: layout.valuesAlong }), value]);
    }
  }

  const grown = added.reduce((all, [cell]) => spanning(all, cell), own);
  const below = { ...grown, top: own.top + own.rows, rows: grown.rows - own.rows };
  const beside = { ...own, left: own.left + own.columns, columns: grown.columns - own.columns };
  const needed = [below, beside, ...added.map(([cell]) => cell)].filter(({ rows, columns }) => rows * columns > 0);
  await checkRoom(excel, needed, table, now);
  for (const [area, value] of [...changed, ...added]) await excel.setCells(area, [[value]]);
  if (table.foundBy !== "sheet" && added.some(([cell]) => !isOwn(cell))) await cover(excel, table.name, grown);
}

/** Beside "Discount rate (%)" a cell may hold 8, and the user's own formulas may count on that. */
function inUnitsOf(label: string, old: Cell, value: Value): Value {
  const inPercent = label.includes("%") && typeof old === "number" && Math.abs(old) >= 1;
  const staysPlain = typeof value === "number" && Math.abs(value) >= 0.01;
  return inPercent && staysPlain ? Number((value * 100).toPrecision(12)) : value;
}

/** The area that reaches from the first one's corner over a cell that lies below it or to its right. */
function spanning(area: Area, { top, left }: Area): Area {
  return {
    ...area,
    rows: Math.max(area.rows, top - area.top + 1),
    columns: Math.max(area.columns, left - area.left + 1),
  };
}

async function checkRoom(excel: OpenWorkbook, needed: Area[], table: InputTable, now: Snapshot): Promise<void> {
  const isClaimed = (room: Area) =>
    now.cells.tables.some((other) => other !== table && other.area?.sheet === room.sheet && overlap(other.area, room));
  const inUse = (await excel.read(needed)).find(
    ({ area, kinds, merges }) => merges.length > 0 || kinds.some((kind) => kind !== Kind.Blank) || isClaimed(area),
  );
  if (!inUse) return;
  const message = "The Settings table cannot grow, as this is in use. Insert empty cells here and try again.";
  throw new InputError([{ message, cell: areaAddress(inUse.area) }]);
}

/** Extends a name over an area, keeping all that it has: it may be whole columns. */
async function cover(excel: OpenWorkbook, name: string, area: Area): Promise<void> {
  const { target } = (await excel.outline()).names.find((defined) => defined.name === name) ?? {};
  const corner = { ...area, top: area.top + area.rows - 1, left: area.left + area.columns - 1, rows: 1, columns: 1 };
  if (target?.kind !== "area") await excel.defineName(name, area);
  else if (!overlap(target.area, corner)) await excel.defineName(name, spanning(target.area, corner));
}
