import { labelKey } from "../../common/words";
import { headerKey } from "./labels";
import { withoutUnitWords } from "./units";

// The words by which totals, units and notes are told from data.

const TOTAL =
  /^((grand|sub)?totals?(costs?|general)?|sum|average|avg|mean|median|stdd?ev|standarddeviation|min|max|minimum|maximum|npv|presentvalue|promedio|blank)$/;
const BEGINS_AS_TOTAL = /^(grand |sub-?)?(totals?|sum|average|mean|npv|present value)\b/;

/** `Total`, `Grand Total`, `Average (M$)`: the whole label, so that `Total hydro` can be an alternative. */
export function isTotal(label: string): boolean {
  return label.length < 40 && TOTAL.test(headerKey(label).replace(/[()]/g, ""));
}

/** Also `Total 2027–36` and `Dry Total`. Only for a label that is known not to be data. */
export function isLikeTotal(label: string): boolean {
  const key = labelKey(label);
  return isTotal(label) || BEGINS_AS_TOTAL.test(key) || /\b(total|average)$/.test(key);
}

/** `M$`, `US$ million`, `MW`, `years`: what a row of units holds. */
export function isUnit(text: string): boolean {
  const key = labelKey(text);
  // A single letter is more likely an alternative's label than "a" for a year.
  return /^(units?:?|unidad(es)?|[([].*[)\]]|-)$/.test(key) || (/..|\p{Sc}/u.test(key) && withoutUnitWords(key) === "");
}

export function isNoteHeader(label: string): boolean {
  return /^(description|notes?|comments?|remarks?|units?)$/.test(headerKey(label));
}

/** The header of a column that only numbers the rows. */
export function isIndexHeader(label: string): boolean {
  return /^(#|n[oº°]?|nr|num|number|id|index|row|order|rank)$/.test(headerKey(label));
}

export function isYearHeader(label: string): boolean {
  return /^((fiscal|financial|calendar|build|from)?years?|yr|fy|date|period|año|ano)$/.test(headerKey(label));
}

/** A footnote or a sentence, rather than a label. */
export function isRemark(label: string): boolean {
  return /^(notes?|sources?|comments?|remarks?|nota|fuente)\b|^[*†]|^\S+( \S+){3,}[.:]$/.test(labelKey(label));
}

/** What a cost cell says where its alternative is unavailable. The error value #N/A is not among them. */
export function isUnavailableMark(text: string): boolean {
  return /^(n ?\/ ?a|n\.? ?a\.?|infeasible|unavailable)$/.test(labelKey(text));
}

/** 1 or 0 for a tick or a cross in words; null for any other text. */
export function markOf(text: string): number | null {
  const key = labelKey(text);
  return /^(x|yes|y|true|sí|si|[✓✔×])$/.test(key) ? 1 : /^(no|n|false|[-–—])$/.test(key) ? 0 : null;
}
