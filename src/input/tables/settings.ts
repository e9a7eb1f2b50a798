import { areaAddress } from "../../cells/area";
import type { Cell } from "../../cells/grid";
import { InputError } from "../../common/problem";
import { labelKey, listOf, plural } from "../../common/words";
import { SETTING_NAMES, settingNamed, SETTINGS } from "../definitions";
import type { Findings } from "../findings";
import type { NumberRule } from "../layout/fields";
import { firstFilled, HEADER_ROWS, headerAt } from "../layout/headers";
import { transposed, type Table, type View } from "../layout/table";
import { parseRate, tryRate } from "../rates";
import type { Overrides, ReadSetting, SettingName } from "../reading";
import { didYouMean, labelOf, nearest, shown, withoutUnit, type Labels } from "../values/labels";
import { loneNumber, looksNumeric, type DecimalMark } from "../values/numbers";

const LABELS = SETTING_NAMES.map((name) => SETTINGS[name].label);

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

function readSettings(table: Table): ReadSetting[] {
  const [upright, turned] = [table.view, transposed(table.view)].map((view) => labelColumnOf(table, view));
  const isTurned =
    turned.count > upright.count ||
    (table.view.columns.length === 1 && table.view.rows.length === 2 && turned.count > 0);
  const { view, column: labelColumn } = isTurned ? turned : upright;
  const headers = view.rows.slice(0, HEADER_ROWS).map((_, index) => headerAt(table, view, index));
  const header = headers.find(({ fields }) => fields.Value !== undefined);
  const valueColumn = header?.fields.Value ?? view.columns.find((column) => column > labelColumn);

  const settings: ReadSetting[] = [];
  for (const row of view.rows.filter((other) => other !== header?.row)) {
    const label = table.label(row + labelColumn) ?? "";
    const spot = valueColumn === undefined ? -1 : row + valueColumn;
    const setting = settingNamed(label);
    const value = table.cell(spot);
    const earlier = settings.find((other) => other.setting === setting);
    if (setting && value === null) continue;
    if (setting && earlier) {
      const where = earlier.area ? `, also at ${areaAddress(earlier.area)}` : "";
      table.fault(spot, "repeated settings", `${SETTINGS[setting].label} is set twice${where}. Keep one.`);
    } else if (setting) {
      const inPercent = label.includes("%") && Math.abs(loneNumber(value) ?? 0) >= 1 && !labelOf(value)?.includes("%");
      settings.push({ setting, value: inPercent ? `${labelOf(value)}%` : value, area: table.areaOf(spot) });
    } else if (table.isEmpty(spot) || label === "") {
      const first = firstFilled(table, view, row);
      table.skip(first, `the note ${shown(table.cell(first))}`);
    } else {
      // A misspelt setting would silently leave the default in force.
      const meant = nearest(withoutUnit(label), LABELS);
      const unknown = `${shown(label)} is not a setting.`;
      if (meant)
        table.fault(
          row + labelColumn,
          "unknown settings",
          `${unknown} Did you mean "${meant}"? Correct it, or remove the row.`,
        );
      else
        table.warn(
          row + labelColumn,
          "unknown settings",
          `${unknown} It is ignored; the settings are ${listOf(LABELS, LABELS.length)}.`,
        );
    }
  }
  table.summary = plural(settings.length, "setting");
  return settings;
}

/** The column that names the most settings. */
function labelColumnOf(table: Table, view: View): { view: View; column: number; count: number } {
  const rows = view.rows.slice(0, 100);
  const counts = view.columns
    .slice(0, 10)
    .map(
      (column) =>
        rows.filter((row) => !table.isEmpty(row + column) && settingNamed(table.label(row + column) ?? "")).length,
    );
  const count = Math.max(0, ...counts);
  return { view, column: view.columns[counts.indexOf(count)] ?? 0, count };
}

/** GEXP_Rate is one cell, but a label beside it does no harm. */
function readRateCell(table: Table): ReadSetting | undefined {
  const { rows, columns } = table.view;
  const filled = rows
    .slice(0, 5)
    .flatMap((row) => columns.slice(0, 5).map((column) => row + column))
    .filter((spot) => !table.isEmpty(spot));
  const values =
    filled.length > 1
      ? filled.filter((spot) => typeof table.cell(spot) !== "string" || looksNumeric(table.cell(spot)))
      : filled;
  if (values.length > 1)
    table.fault(
      values[1],
      "rates",
      `${table.name} covers several numbers. Point it at the one cell that holds the rate.`,
    );
  const spot = values[0] ?? table.corner;
  table.summary = `the rate, ${shown(table.cell(spot))}`;
  return { setting: "rate", value: table.cell(spot), area: table.areaOf(spot) };
}
