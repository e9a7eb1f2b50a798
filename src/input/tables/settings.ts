import { areaAddress } from "../../cells/area";
import { listOf, plural } from "../../common/words";
import { SETTING_NAMES, settingNamed, SETTINGS } from "../definitions";
import { firstFilled, HEADER_ROWS, headerAt } from "../layout/headers";
import { NOWHERE, transposed, type Spot, type Table, type View } from "../layout/table";
import type { ReadSetting } from "../reading";
import { labelOf, nearest, shown, withoutUnit } from "../values/labels";
import { loneNumber, looksNumeric } from "../values/numbers";

const LABELS = SETTING_NAMES.map((name) => SETTINGS[name].label);

/** A setting that went unread would silently leave its default in force, so whatever could be one is a fault. */
export function readSettings(table: Table): ReadSetting[] {
  const [upright, turned] = [table.view, transposed(table.view)].map((view) => labelColumnOf(table, view));
  const isOneOverAnother = table.view.columns.length === 1 && table.view.rows.length === 2;
  const { view, column: labelColumn } = turned.count > (isOneOverAnother ? 0 : upright.count) ? turned : upright;
  const headers = view.rows.slice(0, HEADER_ROWS).map((_, index) => headerAt(table, view, index));
  const header = headers.find(({ fields }) => fields.Value !== undefined);
  const valueColumn = header?.fields.Value ?? view.columns.find((column) => column > labelColumn);
  const further = view.columns.filter((column) => column > labelColumn && column !== valueColumn).slice(0, 10);

  const settings: ReadSetting[] = [];
  for (const row of view.rows.filter((other) => other !== header?.row)) {
    const label = table.label(row + labelColumn) ?? "";
    const spot = valueColumn === undefined ? NOWHERE : row + valueColumn;
    const [setting, value] = [settingNamed(label), table.cell(spot)];
    const earlier = settings.find((other) => other.setting === setting);
    // Under a header, a number further along is known to be something else, such as a default.
    refuseStrays(
      table,
      further.map((column) => row + column),
      setting !== undefined && value === null && !header,
    );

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
    } else sayUnknown(table, row + labelColumn, label);
  }
  table.summary = plural(settings.length, "setting");
  return settings;
}

/** Looks along a row, past its label and value, for a second setting or a value that is out of line. */
function refuseStrays(table: Table, spots: Spot[], lacksValue: boolean): void {
  const stray = spots.find((spot, i) => {
    if (table.isEmpty(spot)) return false;
    const isSetting = settingNamed(table.label(spot) ?? "") && !table.isEmpty(spots[i + 1] ?? NOWHERE);
    return isSetting || (lacksValue && looksNumeric(table.cell(spot)));
  });
  if (stray === undefined) return;
  table.fault(
    stray,
    "settings out of line",
    `${shown(table.cell(stray))} is outside the two columns of ${table.name}. Put all the settings in one column, with their values in the next.`,
  );
}

function sayUnknown(table: Table, spot: Spot, label: string): void {
  const meant = nearest(withoutUnit(label), LABELS);
  const remedy = meant
    ? `Did you mean "${meant}"? Correct it, or remove the row.`
    : `It is ignored; the settings are ${listOf(LABELS, LABELS.length)}.`;
  table[meant ? "fault" : "warn"](spot, "unknown settings", `${shown(label)} is not a setting. ${remedy}`);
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
export function readRateCell(table: Table): ReadSetting | undefined {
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
