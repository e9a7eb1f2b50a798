import type { Problem } from "../common/problem";
import type { AlternativeList } from "../study/study";

/** So many units of a plant or project, by its name as its own table spells it. */
export interface Units {
  name: string;
  units: number;
}

/** What decides which sets of projects are alternatives. */
export interface ProjectRules {
  name: string;
  maxUnits: number;
  /** If any is built. */
  minUnits: number;
  /** Projects, per unit. */
  requires: Units[];
  excludes: string[];
  /** Plants or projects taken out of the dispatch, per unit. */
  replaces: Units[];
}

export interface Generator {
  /** MW a unit. */
  capacity: number;
  /** Per MWh. */
  variableCost: number;
  outageRate: number;
}

/** An existing plant. It may be listed once for each situation. */
export interface Plant extends Generator {
  name: string;
  units: number;
  /** Inclusive. */
  firstYear: number | null;
  lastYear: number | null;
  /** Null applies in every situation. */
  situation: number | null;
}

export interface DemandBlock {
  name: string;
  hours: number;
  /** MW, by column. */
  demand: number[];
  /** Null applies in every situation. */
  situation: number | null;
}

/** A power system, as the screening model sees it. */
export interface System {
  years: number[];
  /** As first listed; one where the data name none. */
  situations: string[];
  plants: Plant[];
  /** In the order of the alternatives' counts. */
  projects: (Generator & ProjectRules)[];
  alternatives: AlternativeList;
  blocks: DemandBlock[];
  /** Rising; each reaches up to `depth`, a share of the block's demand, and the last to 1. */
  unservedTiers: { depth: number; cost: number }[];
  costUnit: number;
  maxLole: number | null;
}

/** What the screening model gives, laid out as a study's costs: at `(s * T + t) * A + a`. */
export interface Screening {
  costs: Float64Array;
  /** Hours a year. */
  lole: Float64Array;
  /** MWh a year. */
  eens: Float64Array;
  warnings: Problem[];
}
