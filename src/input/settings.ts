import { areaAddress } from "../cells/area";
import type { Cell } from "../cells/grid";
import { InputError } from "../common/problem";
import { labelKey, listOf } from "../common/words";
import { SETTING_NAMES, SETTINGS } from "./definitions";
import type { Findings } from "./findings";
import type { NumberRule } from "./layout/fields";
import type { Table } from "./layout/table";
import { parseRate, tryRate } from "./rates";
import type { Overrides, ReadSetting, SettingName } from "./reading";
import { readRateCell, readSettings } from "./tables/settings";
import { didYouMean, labelOf, shown, type Labels } from "./values/labels";
import { loneNumber, looksNumeric, type DecimalMark } from "./values/numbers";

/** The settings that were given, read as what each must be. Each gives null for one that is not given, or is faulty. */
export class Settings {
  readonly decimalMark: DecimalMark | undefined;
  private readonly values = new Map<SettingName, ReadSetting>();
  private readonly ownRate: ReadSetting | undefined;

  constructor(
    table: Table | undefined,
    rateTable: Table | undefined,
    overrides: Overrides,
    private readonly findings: Findings,
  ) {
    for (const setting of table ? readSettings(table) : []) this.values.set(setting.setting, setting);
    const rate = rateTable && readRateCell(rateTable);
    if (rate) this.values.set("rate", rate);
    this.ownRate = this.values.get("rate");
    for (const setting of SETTING_NAMES) {
      const value = overrides[setting];
      if (value !== undefined && value !== "") this.values.set(setting, { setting, value, area: null });
    }
    const mark = labelOf(this.cell("decimalMark"));
    const named = mark === "." || mark === "," ? null : this.choice("decimalMark");
    this.decimalMark = mark === "." || named === "point" ? "." : mark === "," || named === "comma" ? "," : undefined;
  }

  get given(): ReadSetting[] {
    return [...this.values.values()];
  }

  /** The workbook's own rate, even where a flag or an argument wins over it. */
  get workbookRate(): number | null {
    return tryRate(this.ownRate?.value ?? null);
  }

  has(name: SettingName): boolean {
    return this.values.has(name);
  }

  cell(name: SettingName): Cell {
    return this.values.get(name)?.value ?? null;
  }

  address(name: SettingName): string | undefined {
    const area = this.values.get(name)?.area;
    return area ? areaAddress(area) : undefined;
  }

  /** Whether it says this word, in any case. */
  says(name: SettingName, ...words: string[]): boolean {
    return words.includes(labelKey(labelOf(this.cell(name)) ?? ""));
  }

  refuse(name: SettingName, remedy: string): null {
    this.findings.error(`${SETTINGS[name].label} is ${shown(this.cell(name))}. ${remedy}`, this.address(name));
    return null;
  }

  rate(name: SettingName): number | null {
    try {
      return this.has(name) ? parseRate(this.cell(name), SETTINGS[name].label) : null;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.findings.error(error.message, this.address(name));
      return null;
    }
  }

  number(name: SettingName, rule: NumberRule): number | null {
    if (!this.has(name)) return null;
    const cell = this.cell(name);
    const value = loneNumber(typeof cell === "string" ? cell.replace(/\s*(years?|columns?|hours?|h)\s*$/i, "") : cell);
    if (value !== null && rule.accepts(value)) return value;
    return this.refuse(
      name,
      `Write ${rule.wanted}${value === null && looksNumeric(cell) ? ", with no thousands marks" : ""}.`,
    );
  }

  choice(name: SettingName): string | null {
    if (!this.has(name)) return null;
    const choices = SETTINGS[name].choices ?? [];
    // "Totals", "a ladder" and "operation costs" mean the same.
    const stem = (word: string) =>
      labelKey(word)
        .replace(/^an? | costs?$/g, "")
        .replace(/s$/, "");
    const label = labelOf(this.cell(name)) ?? "";
    const remedy = `Write ${choices.join(" or ")}.${didYouMean(label, choices)}`;
    return choices.find((choice) => stem(choice) === stem(label)) ?? this.refuse(name, remedy);
  }

  /** The number of the label that it names. `among` completes "It is not among". */
  member(name: SettingName, labels: Labels, among: string): number | null {
    if (!this.has(name)) return null;
    const label = labelOf(this.cell(name)) ?? "";
    const names = listOf(labels.list.slice(0, 50).map(shown), 5);
    return (
      labels.find(label) ??
      this.refuse(name, `It is not among the ${among}: write one such as ${names}.${didYouMean(label, labels.list)}`)
    );
  }
}
