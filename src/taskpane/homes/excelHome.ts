import { type Area, overlap, sizeOf } from "../../cells/area";
import type { Sheet } from "../../cells/sheet";
import { InputError } from "../../common/problem";
import type { Watch } from "../../common/progress";
import type { OpenWorkbook } from "../../hosts/host";
import { gatherCells } from "../../input/gather";
import type { InputCells, SettingName, Source } from "../../input/reading";
import { lacksCosts, type Snapshot } from "../state/state";
import { checkUnused, type Home, nameOf, type Role, sameRole, type SettingChanges, type TypedTable } from "./home";
import { saveInto } from "./settingsTable";

const loadSheets = () => import(/* webpackChunkName: "input-sheets" */ "./inputSheets");

/** A study in the open workbook. Every choice is kept there, as a name or a setting, for whoever opens it next. */
export class ExcelHome implements Home {
  readonly title = "";
  readonly overrides = {};

  constructor(readonly excel: OpenWorkbook) {}

  get workbook(): OpenWorkbook {
    return this.excel;
  }

  gather(watch: Watch): Promise<InputCells> {
    return gatherCells(this.excel, [], watch);
  }

  assign(role: Role, area: Area, now: Snapshot): Promise<void> {
    const holder = now.cells.tables.find((table) => sameRole(table, role));
    return this.withNames(now, [], () => this.excel.defineName(holder ? definedAs(holder) : nameOf(role), area));
  }

  async reassign(tables: (Role & { area: Area })[], replaced: Source, now: Snapshot): Promise<void> {
    checkUnused(tables, now);
    await this.withNames(now, tables, () => this.excel.removeName(definedAs(replaced)));
  }

  async release(source: Source, now: Snapshot): Promise<void> {
    if (source.foundBy === "sheet" && now.cells.tables.length === 1) {
      throw new InputError(`The sheet ${source.name} is read because of its name. Rename it, or choose another range.`);
    }
    await this.withNames(now, [], () => this.excel.removeName(definedAs(source)));
  }

  async addTable(table: TypedTable, now: Snapshot): Promise<void> {
    await this.addSheets([(await loadSheets()).tableSheet(table)], now);
  }

  addSheets(sheets: Sheet[], now: Snapshot, watch?: Watch): Promise<string[]> {
    return this.withNames(now, [], () => this.excel.addInputs(sheets, watch));
  }

  /** Sheets that come with names, as a run list does, become the study's inputs unless it has costs from elsewhere. */
  writeResults(sheets: Sheet[], now: Snapshot, watch: Watch): Promise<string[]> {
    if (sheets.some(({ names }) => names.length > 0) && lacksCosts(now)) return this.addSheets(sheets, now, watch);
    return this.excel.writeResults(
      sheets.map((sheet) => ({ ...sheet, names: [] })),
      watch,
    );
  }

  async saveSettings(changes: SettingChanges, now: Snapshot): Promise<void> {
    const tableOf = (input: string) => now.cells.tables.find((table) => table.input === input);
    const [rateTable, settingsTable] = [tableOf("Rate"), tableOf("Settings")];
    const { rate, ...others } = changes;
    // GEXP_Rate wins over Discount rate, so a rate saved anywhere else would change nothing.
    if (rateTable && rate !== undefined) await this.excel.setCells(rateCell(rateTable, now), [[rate]]);
    const rest = Object.entries(rateTable ? others : changes) as [SettingName, string | number | null][];
    if (rest.length === 0) return;
    if (settingsTable) await saveInto(this.excel, settingsTable, rest, now);
    else await this.addSheets([(await loadSheets()).settingsSheet(Object.fromEntries(rest), !rateTable)], now);
  }

  /**
   * Defines names and then makes a change, taking the names back if that fails. Sheets are read by their own names only
   * while a workbook has no GEXP name, so the first name brings one for each input that would otherwise drop out.
   */
  private async withNames<T>(now: Snapshot, more: (Role & { area: Area })[], change: () => Promise<T>) {
    // Costs go last: were Excel to stop halfway, a study without them is refused, and one without the rest is not.
    const bySheet = now.cells.tables
      .filter((table) => table.foundBy === "sheet")
      .sort((a, b) => Number(a.input === "Costs") - Number(b.input === "Costs"));
    const defined: string[] = [];
    try {
      for (const table of [...bySheet, ...more]) {
        await this.excel.defineName(nameOf(table), table.area!);
        defined.unshift(nameOf(table));
      }
      return await change();
    } catch (error) {
      for (const name of defined) await this.excel.removeName(name).catch(() => undefined);
      throw error;
    }
  }
}

/** The name that an input has, or gets once the sheets are named. */
function definedAs(source: Source): string {
  return source.foundBy === "sheet" ? nameOf(source) : source.name;
}

function rateCell({ name, area }: Source, now: Snapshot): Area {
  if (!area) throw new InputError(`${name} is a constant, not a cell. Change it in Formulas > Name Manager.`);
  if (sizeOf(area) === 1) return area;
  const read = now.inspection.settings.find(({ setting }) => setting === "rate")?.area;
  if (read?.sheet === area.sheet && overlap(read, area)) return read;
  throw new InputError(`${name} covers several cells. Point it at the one that holds the rate.`);
}
