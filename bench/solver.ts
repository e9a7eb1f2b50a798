import loadHighs from "highs";
import { Model } from "../src/analysis/model";
import { solvePairwise } from "../src/solver/pairwise";
import { exportProgram } from "../src/solver/program/export";
import { checkEqual, faster, once, time, type Figure } from "./measure";
import { allSets, constructedStudy, solve } from "./studies";

/** First, so that the solver's code is cold too. */
function besidePairwise(): Figure {
  const study = constructedStudy(allSets(16), 30);
  const [ours, theirs] = [once(() => solve(study)), once(() => solvePairwise(study))];
  checkEqual("pairwise", ours.result.presentValue, theirs.result.presentValue);
  return faster("65,536 × 30, one cold solve, beside the pairwise recursion", ours.time, theirs.time, 25);
}

async function besideHighs(): Promise<Figure> {
  const study = constructedStudy(allSets(8), 20);
  const { lp } = exportProgram(new Model(study).optimum(study.rate), "tight");
  const highs = await loadHighs();
  let optimum = NaN;
  const theirs = time(() => (optimum = highs.solve(lp, { output_flag: false, mip_rel_gap: 0 }).ObjectiveValue), 4000);
  checkEqual("HiGHS", solve(study).presentValue, optimum);
  return faster(
    "256 × 20, beside HiGHS on the tight 0-1 program",
    time(() => solve(study)),
    theirs,
    1000,
  );
}

export async function run(): Promise<Figure[]> {
  return [besidePairwise(), await besideHighs()];
}
