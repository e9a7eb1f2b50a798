import loadHighs from "highs";
import { answerOf } from "../src/analysis/answer";
import { Model } from "../src/analysis/model";
import { sweepOf } from "../src/analysis/sweep";
import { solvePairwise } from "../src/solver/pairwise";
import { exportProgram } from "../src/solver/program/export";
import type { Study } from "../src/study/study";
import { checkEqual, ms, once, round, time, type Figure } from "./measure";
import { allSets, constructedStudy, range } from "./studies";

/** Everything from Study to strategy. */
const solve = (study: Study, rate = study.rate) => answerOf(new Model(study), rate);

function faster(work: string, ours: number, theirs: number, least: number): Figure {
  const measured = `${ms(ours)} beside ${ms(theirs)}: ${round(theirs / ours)} times faster`;
  return { work, measured, target: least > 1 ? `${round(least)} times faster` : "faster", met: theirs / ours >= least };
}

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

function atNewRates(): Figure[] {
  const study = constructedStudy(allSets(10), 30, 3);
  const model = new Model(study);
  const rates = range(21).map((step) => 0.04 + 0.005 * step);
  const apart = rates.map((rate) => solve(study, rate).presentValue);
  sweepOf(model, study.rate, rates, false).rates.forEach(({ rate, presentValue }, i) => {
    checkEqual("sweep", presentValue, apart[i]);
    checkEqual("new rate", answerOf(model, rate).presentValue, apart[i]);
  });

  let [total, turn] = [0, 0];
  const pass = time(() => (total += sumOf(study.costs)));
  const again = time(() => answerOf(model, rates[turn++ % rates.length]));
  const swept = time(() => sweepOf(new Model(study), study.rate, rates, false));
  return [
    {
      work: "1,024 × 30 × 3 at a new rate, beside one pass over its costs",
      measured: `${ms(again)} beside ${ms(pass)}: ${round(again / pass)} times as long`,
      target: "at most 50 times",
      met: total > 0 && again / pass <= 50,
    },
    faster(
      "A sweep of 21 rates, beside 21 solves",
      swept,
      time(() => rates.map((rate) => solve(study, rate))),
      1,
    ),
  ];
}

function sumOf(costs: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < costs.length; at++) sum += costs[at];
  return sum;
}

export async function run(): Promise<Figure[]> {
  return [besidePairwise(), await besideHighs(), ...atNewRates()];
}
