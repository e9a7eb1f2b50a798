import type { Progress } from "../common/progress";
import { choosing } from "../solver/graph";
import type { Scenario } from "../solver/scenarios";
import type { Solution } from "../solver/solver";
import { costOfPath, pathIn, walkStates } from "../solver/strategy";
import { unitsOf } from "../study/study";
import type { Model } from "./model";
import type { Answer, PolicyRow, Step, StrategyRow } from "./results";
import { runOf } from "./run";
import { expectationsOf, expectedFixed, holdingsAlong } from "./yearly";

/** A strategy table lists at most so many scenarios, the most probable. */
export const MOST_SCENARIOS_SHOWN = 2000;

export interface AnswerOptions {
  /** Caps the strategy's rows; "all" lifts the cap for a scenario table. */
  scenarios?: number | "all";
  /** False leaves out a Markov model's policy table. */
  policy?: boolean;
}

export function answerOf(model: Model, rate: number, options: AnswerOptions = {}, progress?: Progress): Answer {
  const { study, likeliest } = model;
  const { scenarios = MOST_SCENARIOS_SHOWN, policy = true } = options;
  const isMarkov = study.uncertainty.kind === "markov";
  const solution = model.optimum(rate, progress);
  const path = model.pathOf(solution);
  const listed = model.scenarios(
    scenarios !== "all" ? Math.max(scenarios, 1) : isMarkov ? MOST_SCENARIOS_SHOWN : Infinity,
  );
  const count = model.scenarioCount;
  const presentValue = costOfPath(study, solution.pricing, path, likeliest.situations);
  return {
    presentValue: solution.presentValue,
    ...runOf(study, rate),
    path: model.labels(path),
    pathScenario: { scenario: likeliest.name, probability: likeliest.probability, presentValue },
    steps: stepsOf(model, solution, path),
    strategy: strategyRows(model, solution, listed),
    scenarioCount: count === Infinity ? null : count,
    coveredProbability: listed.length === count ? 1 : listed.reduce((sum, { probability }) => sum + probability, 0),
    policy: isMarkov && policy ? policyOf(solution) : [],
  };
}

export function strategyRows(model: Model, solution: Solution, scenarios: Scenario[]): StrategyRow[] {
  const path = new Array<number>(solution.policy.length).fill(0);
  return scenarios.map((scenario) => ({
    scenario: scenario.name,
    probability: scenario.probability,
    situations: model.situationsOf(scenario),
    alternatives: model.labels(pathIn(solution, scenario.situations, path)),
    presentValue: costOfPath(model.study, solution.pricing, path, scenario.situations),
  }));
}

function stepsOf({ study, solver, likeliest }: Model, solution: Solution, path: number[]): Step[] {
  const { pricing } = solution;
  const { years } = study.horizon;
  const { holdings, operation: meanOperation } = expectationsOf(solution, solver.outlook);
  const fixed = expectedFixed(study, pricing, holdingsAlong(path));
  const meanFixed = expectedFixed(study, pricing, holdings);
  return path.map((alternative, t) => {
    const before = t === 0 ? study.start : path[t - 1];
    const situation = likeliest.situations[t];
    const operationCost = study.costs[(situation * years.length + t) * study.alternatives.labels.length + alternative];
    const added = study.projects.map(({ name }, p) => ({
      project: name,
      units: unitsOf(study, alternative, p) - (before === null ? 0 : unitsOf(study, before, p)),
    }));
    return {
      year: years[t],
      alternative: study.alternatives.labels[alternative],
      changed: alternative !== before,
      added: added.filter(({ units }) => units > 0),
      decidedIn: years[t - study.leadTime] ?? null,
      situation: study.situations[situation],
      chance: holdings[t].get(alternative) ?? 0,
      fixedCost: fixed[t],
      operationCost,
      discountFactor: pricing.discount[t],
      presentValue: pricing.discount[t] * (fixed[t] + operationCost),
      expectedCost: meanFixed[t] + meanOperation[t],
    };
  });
}

function policyOf(solution: Solution): PolicyRow[] {
  const { study, graph } = solution;
  const [{ years }, { labels }] = [study.horizon, study.alternatives];
  const states: { column: number; node: number; held: number | null; next: number; chance: number }[] = [];
  walkStates(solution, (column, node, held, next, chance) => {
    // Where Start is kept there is nothing to decide.
    if (study.start === null || column >= study.leadTime) states.push({ column, node, held, next, chance });
  });
  states.sort((a, b) => a.column - b.column || a.node - b.node || (a.held ?? 0) - (b.held ?? 0));
  return states.map(({ column, node, held, next, chance }) => ({
    year: years[column - study.leadTime] ?? null,
    situation: column < study.leadTime ? null : study.situations[choosing(graph, column).situation[node]],
    committed: held === null ? null : labels[held],
    next: labels[next],
    forYear: years[column],
    chance: Math.min(chance, 1),
  }));
}
