import { labelKey } from "../common/words";
import { INPUT_NAMES, INPUTS } from "./definitions";
import type { InputName } from "./reading";
import { nearest } from "./values/labels";

export interface Meaning {
  input: InputName;
  situation: string | null;
}

const squeeze = (name: string) => labelKey(name).replace(/[\s_]/g, "");

/** The input that a sheet's name, or what follows `GEXP_` in a defined name, stands for. */
export function meaningOf(name: string): Meaning | null {
  const input = INPUT_NAMES.find((known) => squeeze(known) === squeeze(name));
  if (input) return { input, situation: null };
  const situation = /^\s*costs[\s_(-]+(.+?)[\s_)]*$/is.exec(name)?.[1].replaceAll("_", " ").trim();
  return situation ? { input: "Costs", situation } : null;
}

/** The name that an unknown one was probably meant to be. */
export function nearestName(name: string): string | undefined {
  const [, stem, rest] = /^gexp[_.]?([^_]*)(.*)$/is.exec(name) ?? ["", name, ""];
  const whole = nearest(squeeze(stem + rest), INPUT_NAMES) as InputName | undefined;
  if (whole) return INPUTS[whole].name;
  return rest && nearest(stem, ["Costs"]) ? INPUTS.Costs.name + rest : undefined;
}
