import type { Run } from "../analysis/results";
import { formatPercent } from "../common/words";

/** Decimals that show about five digits of sums of this size, and at least whole units. */
export function decimalsFor(scale: number): number {
  const size = Math.abs(scale);
  return size === 0 || size >= 100_000 ? 0 : size >= 1000 ? 1 : size >= 10 ? 2 : size >= 0.1 ? 4 : 6;
}

const formats = new Map<number, Intl.NumberFormat>();

export function formatNumber(value: number, decimals = decimalsFor(value)): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = formats.get(decimals) ?? new Intl.NumberFormat("en-US", digits);
  formats.set(decimals, format);
  // A difference that rounds to nothing has no sign.
  return format.format(Math.abs(value) < 0.5 * 10 ** -decimals ? 0 : value);
}

/** `1,400.3 MUSD`. Give `scale` to show a small sum, such as a gap, with the decimals of the total that it is part of. */
export function formatMoney(value: number, currency: string, scale = value): string {
  // A part keeps two digits of its own, so that a small lead does not read as none.
  const own = value === 0 ? 0 : Math.min(1 - Math.floor(Math.log10(Math.abs(value))), 6);
  const decimals = Math.max(decimalsFor(scale), own);
  return `${formatNumber(value, decimals)} ${currency}`.trim();
}

/** The number format of a sheet's sums of this size. */
export function moneyFormat(scale: number): string {
  const decimals = decimalsFor(scale);
  return decimals === 0 ? "#,##0" : `#,##0.${"0".repeat(decimals)}`;
}

/** A chance in words that never rounds to impossible or certain. */
export function formatChance(chance: number): string {
  if (chance > 0 && chance < 0.0001) return "under 0.01%";
  if (chance < 1 - 1e-12 && chance > 0.999) return "over 99.9%";
  return formatPercent(chance, chance < 0.01 ? 2 : 1);
}

/** `2027`, `2030–2034` or `2050 on`, for each column. */
export function spanLabels({ years, spans }: Pick<Run, "years" | "spans">): string[] {
  return years.map((year, t) => {
    const span = spans[t];
    return span === null ? `${year} on` : span === 1 ? String(year) : `${year}–${year + span - 1}`;
  });
}

/** A path by its changes: `3 (2027) → 11 (2029) → 15 (2030)`. */
export function describePath(path: string[], years: number[]): string {
  return path.flatMap((label, t) => (label === path[t - 1] ? [] : [`${label} (${years[t]})`])).join(" → ");
}

/** `Cost (MUSD)`, or `Cost` where no currency is given. */
export function withUnit(header: string, currency: string): string {
  return currency ? `${header} (${currency})` : header;
}

/** How one path differs from another: `7 → 11 in 2028; 21 → 17 in 2031`. */
export function describeChanges(from: string[], to: string[], years: number[]): string {
  return years.flatMap((year, t) => (from[t] === to[t] ? [] : [`${from[t]} → ${to[t]} in ${year}`])).join("; ");
}
