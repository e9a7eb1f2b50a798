const MONEY = "[kmb]{0,2}(?:us|[a-z])?\\p{Sc}[kmb]?|[km]{0,2}(?:usd|eur|gbp)[km]?";
const SIZES = "thousands?|millions?|billions?|mn|bn|'?000s?";
const OTHERS = "[kmg]wh?|h|hours?|years?|yr|a|per|in|%";
const UNIT_WORD = new RegExp(`^(?:${MONEY}|${SIZES}|${OTHERS})$`, "u");

/** Lower-case text without the words that only give a unit: `2027` of `2027, us$ million/yr`. */
export function withoutUnitWords(text: string): string {
  const isUnitWord = (word: string) => word.split("/").every((part) => part === "" || UNIT_WORD.test(part));
  const kept = text.split(/,? /).filter((word) => word === "/" || !isUnitWord(word));
  return kept.join(" ").replace(/ \/$/, "");
}
