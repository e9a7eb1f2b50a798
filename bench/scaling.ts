import { answerOf } from "../src/analysis/answer";
import { Model } from "../src/analysis/model";
import type { Study } from "../src/study/study";
import { checkEqual, ms, peakMemory, round, time, type Figure } from "./measure";
import { constructedStudy, ladder, scenarioTable, withHoles } from "./studies";

const SIZES = [1000, 10_000, 100_000];
const MOST_GROWTH = 12;

interface Point {
  time: number;
  bytes: number;
  /** Three times the cost table, plus the policy. */
  allowance: number;
  table: number;
}

/** `scenarios` is how many rows of the strategy are listed. */
function measure(study: Study, scenarios?: number): Point {
  const solve = (sample?: () => void) => answerOf(new Model(study), study.rate, { scenarios }, sample);
  const { presentValue, steps } = solve();
  // The forward pass prices the policy year by year, with none of the backward pass's sums.
  checkEqual(
    "scaling",
    steps.reduce((sum, step) => sum + step.expectedCost * step.discountFactor, 0),
    presentValue,
  );
  const policy = new Model(study).optimum(study.rate).policy.reduce((sum, choices) => sum + choices.byteLength, 0);
  const table = study.costs.byteLength;
  return { time: time(solve, 2500), bytes: peakMemory(solve), allowance: 3 * table + policy, table };
}

const megabytes = (bytes: number) => `${round(bytes / 1e6)} MB`;

function growth(work: string, points: Point[]): Figure {
  const steps = (of: (point: Point) => number) => points.slice(1).map((point, i) => of(point) / of(points[i]));
  const [times, sizes] = [steps((point) => point.time), steps((point) => point.bytes)];
  const told = (figures: string[], ratios: number[]) =>
    `${figures.join(", ")} (${ratios.map((ratio) => `×${round(ratio)}`).join(", ")})`;
  return {
    work,
    measured: `${told(
      points.map((point) => ms(point.time)),
      times,
    )}; ${told(
      points.map((point) => megabytes(point.bytes)),
      sizes,
    )}`,
    target: `at most ×${MOST_GROWTH} a step`,
    met: [...times, ...sizes].every((ratio) => ratio <= MOST_GROWTH),
  };
}

function memory(work: string, { bytes, table, allowance }: Point): Figure {
  return {
    work: `Peak memory with the cost table, ${work}`,
    measured: megabytes(bytes + table),
    target: `at most ${megabytes(allowance)}`,
    met: bytes + table <= allowance,
  };
}

export function run(): Promise<Figure[]> {
  const series: Record<string, (size: number) => Study> = {
    "alternatives, 30% holes": (size) => constructedStudy(withHoles(size, 0.7), 30),
    "alternatives, 90% holes": (size) => constructedStudy(withHoles(size, 0.1), 30),
    "alternatives, a ladder": (size) => constructedStudy(ladder(size), 30),
    "scenarios, 30 alternatives": (size) => constructedStudy(ladder(30), 30, 3, scenarioTable(size, 3, 30)),
  };
  const figures = Object.entries(series).flatMap(([what, studyOf]) => {
    const points = SIZES.map((size) => measure(studyOf(size)));
    return [growth(`1,000 → 10,000 → 100,000 ${what}`, points), memory(`100,000 ${what}`, points[2])];
  });
  const horizons = [11, 110].map((years) => measure(constructedStudy(ladder(15), years, 2), 1));
  return Promise.resolve([
    ...figures,
    growth("A Markov model in the shape of §4.1, 11 → 110 years, the policy", horizons),
  ]);
}
