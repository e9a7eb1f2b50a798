import { InputError } from "../common/problem";
import type { Progress } from "../common/progress";
import { explainInfeasible } from "../solver/infeasible";
import { pricingOf } from "../solver/pricing";
import { countScenarios, listScenarios, type Scenario } from "../solver/scenarios";
import { Solver, type NodeObserver, type Solution } from "../solver/solver";
import { pathIn } from "../solver/strategy";
import { firstOpenColumn, unitsOf, type Study } from "../study/study";

export const FORGOTTEN_FIXED_COSTS = "No fixed costs are given, and the plan goes straight to";

/** A study that is ready to be solved at any rate. What does not depend on the rate is worked out once. */
export class Model {
  readonly solver: Solver;
  readonly scenarioCount: number;
  private readonly listed = new Map<number, Scenario[]>();
  private readonly spelt = new WeakMap<Scenario, readonly string[]>();

  constructor(readonly study: Study) {
    this.solver = new Solver(study);
    this.scenarioCount = countScenarios(study, this.solver.graph);
  }

  /** The most probable, at most so many. */
  scenarios(most: number): Scenario[] {
    const scenarios = this.listed.get(most) ?? listScenarios(this.study, this.solver.graph, most);
    this.listed.set(most, scenarios);
    return scenarios;
  }

  /** The scenario whose alternatives are "the path": the most probable, and the first among equals. */
  get likeliest(): Scenario {
    return this.scenarios(1)[0];
  }

  labels(path: number[]): string[] {
    const { labels } = this.study.alternatives;
    return path.map((alternative) => labels[alternative]);
  }

  /** A scenario's situations by name. They are the same at every rate, so all its answers share them. */
  situationsOf(scenario: Scenario): readonly string[] {
    let names = this.spelt.get(scenario);
    if (!names) {
      const { situations } = this.study;
      this.spelt.set(scenario, (names = this.study.horizon.years.map((_, t) => situations[scenario.situations[t]])));
    }
    return names;
  }

  pathOf(solution: Solution): number[] {
    return pathIn(solution, this.likeliest.situations);
  }

  /** The best strategy. It is refused if there is none, or if it shows that the fixed costs were forgotten. */
  optimum(rate: number, progress?: Progress, observe?: NodeObserver): Solution {
    const { study, solver } = this;
    const pricing = pricingOf(study, rate);
    const solution = solver.solve(pricing, progress, observe);
    if (solution.presentValue === Infinity) throw new InputError([explainInfeasible(solver, pricing)]);
    if (!Number.isFinite(solution.presentValue))
      throw new InputError("The costs are too large to add up. Put them in a larger unit of money.");

    const first = study.costsAre === "presumed total" ? this.pathOf(solution).at(firstOpenColumn(study)) : undefined;
    if (first !== undefined && first !== study.start && isLargest(study, first)) {
      throw new InputError(
        `${FORGOTTEN_FIXED_COSTS} "${study.alternatives.labels[first]}", which nothing larger follows, as it would if every plant ` +
          "were free. Give each alternative's Fixed cost in GEXP_Alternatives, or each project's Investment and Life " +
          'in GEXP_Projects. If the costs already include investment, set "Costs are" to total.',
      );
    }
    return solution;
  }
}

/** Whether there are other costed alternatives, and none of them contains this one. */
function isLargest(study: Study, alternative: number): boolean {
  const { labels, simulated, rungs, allowed } = study.alternatives;
  const others = [...labels.keys()].filter((other) => other !== alternative && simulated[other]);
  const follows = (other: number) => {
    if (study.projects.length > 0)
      return study.projects.every((_, p) => unitsOf(study, other, p) >= unitsOf(study, alternative, p));
    return rungs ? rungs[other] > rungs[alternative] : allowed?.[alternative * labels.length + other] === 1;
  };
  return others.length > 0 && !others.some(follows);
}
