import type { Cell } from "../cells/grid";
import { checkLimit } from "../common/limits";
import { InputError, unlessRefused } from "../common/problem";
import { formatPercent } from "../common/words";
import { shown } from "./values/labels";
import { loneNumber } from "./values/numbers";

/** A rate as a fraction, from 0.08, "8%" or "8,5 %". `what` names it in the message. */
export function parseRate(cell: Cell, what = "The discount rate"): number {
  const rate = loneNumber(cell);
  if (rate === null) throw new InputError(`${what} is ${shown(cell)}, which is not a rate. Write it as 8% or 0.08.`);
  if (Math.abs(rate) >= 1 && !(typeof cell === "string" && /[%％]/.test(cell))) {
    throw new InputError(
      `${what} is ${rate}, which would be ${formatPercent(rate)}. If you mean ${rate}%, write ${rate}%.`,
    );
  }
  if (rate <= -1) throw new InputError(`${what} is ${formatPercent(rate)}. Write a rate above -100%.`);
  return rate;
}

/** Null for what is no rate, where that is said elsewhere. */
export function tryRate(cell: Cell): number | null {
  return unlessRefused(() => parseRate(cell));
}

/** The rates of `4%:14%:1%` (from, to, step; both ends included) or of `4%,8%,12%`, rising. */
export function parseRates(text: string): number[] {
  if (!text.includes(":")) {
    // A comma is a decimal mark in "7,5%; 8%" and in "7,5%, 8%".
    const parts = text
      .replace(/%[\s,]+/g, "%;")
      .split(/[%;]/.test(text) ? /;|,\s/ : ",")
      .filter((part) => part.trim());
    checkLimit("sweepRates", parts.length, "The sweep");
    if (parts.length > 0)
      return [...new Set(parts.map((part) => parseRate(part, "A rate to sweep")))].sort((a, b) => a - b);
  }
  const parts = text.split(":");
  if (parts.length !== 3) throw new InputError(`The rates are ${shown(text)}. Write from:to:step, as 4%:14%:1%.`);
  const [from, to, step] = ["The first rate", "The last rate", "The step"].map((what, i) => parseRate(parts[i], what));
  if (!(step > 0 && to >= from)) {
    throw new InputError(`The rates ${shown(text)} do not rise. Write from:to:step, as 4%:14%:1%.`);
  }
  const steps = Math.ceil((to - from) / step - 1e-9);
  checkLimit("sweepRates", steps + 1, "The sweep");
  // Rounded, so that 4% + 3 × 1% is 7% and not 7.000000000000001%.
  return [...Array.from({ length: steps }, (_, i) => Number((from + i * step).toFixed(12))), to];
}
