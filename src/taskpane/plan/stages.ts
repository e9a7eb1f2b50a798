import type { Answer, Step } from "../../analysis/results";
import { formatPercent } from "../../common/words";

/** A path as runs of columns that hold the same alternative. */
export function stagesOf(steps: Step[]): Step[][] {
  const stages: Step[][] = [];
  for (const step of steps) {
    const stage = stages.at(-1);
    if (stage?.[0].alternative === step.alternative) stage.push(step);
    else stages.push([step]);
  }
  return stages;
}

export interface Difference {
  years: string;
  before: string;
  after: string;
}

/** The runs of years in which two paths hold different alternatives. */
export function differences(years: number[], before: string[], after: string[]): Difference[] {
  const runs: (Omit<Difference, "years"> & { from: number; to: number })[] = [];
  years.forEach((_, t) => {
    if (before[t] === after[t]) return;
    const last = runs.at(-1);
    if (last?.to === t - 1 && last.before === before[t] && last.after === after[t]) last.to = t;
    else runs.push({ from: t, to: t, before: before[t], after: after[t] });
  });
  return runs.map(({ from, to, ...run }) => ({
    years: from === to ? `${years[from]}` : `${years[from]}–${years[to]}`,
    ...run,
  }));
}

/** What another rate does to the plan, in a sentence. Under uncertainty only the most probable path is compared. */
export function describeChange(solved: Answer, tried: Answer): string {
  const what = solved.uncertainty === "certain" ? "the plan" : "the most probable path";
  const verb = solved.path.every((label, t) => label === tried.path[t]) ? "is the same as" : "differs from that";
  return `At ${formatPercent(tried.rate)} ${what} ${verb} at ${formatPercent(solved.rate)}.`;
}
