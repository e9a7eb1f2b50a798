import type { Sheet } from "../cells/sheet";
import { crisis } from "./crisis";
import { expansion } from "./expansion";
import { markov } from "./markov";
import { sheetsOf } from "./sheets";

export { blankTemplate } from "./template";

export interface Example {
  /** Also the name of its workbook in examples/. */
  id: string;
  title: string;
  about: string;
  sheets(): Sheet[];
}

/** Constructed studies in the shapes of thesis §4, the simplest first. */
export const EXAMPLES: Example[] = [expansion(), markov(), crisis()].map((example) => ({
  id: example.id,
  title: example.title,
  about: example.about,
  sheets: () => sheetsOf(example),
}));
