import { decimalsFor, formatMoney, formatNumber, withUnit } from "../../report/format";

/** The ways to show one result's sums, all with the decimals of its total so that they line up. */
export function moneyOf(currency: string, total: number) {
  return {
    header: (header: string) => withUnit(header, currency),
    bare: (value: number) => formatNumber(value, decimalsFor(total)),
    /** An extra cost, with the digit that keeps a small one from reading as none. */
    extra: (value: number) => (value === 0 ? "0" : `${value > 0 ? "+" : ""}${formatMoney(value, "", total)}`),
    full: (value: number) => formatMoney(value, currency, total),
  };
}
