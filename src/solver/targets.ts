import { canMove } from "../study/rules";
import { unitsOf, type Study } from "../study/study";
import { choicesFor, type Choices } from "./moves";

/** Alternatives that agree on the first few projects, split by their count of the next. */
interface Branch {
  units: number;
  branches: Branch[];
  alternatives: number[];
}

/**
 * The thesis's sets J_a: for each alternative, all that it can move to, itself included. Only those `among` the given
 * take part. `onFound` hears how many moves there are so far, and may refuse more. The sets are read off a tree of
 * counts, so that finding them costs about as much as weighing them once.
 */
export function targetsOf(
  study: Study,
  among: number[] = [...study.alternatives.labels.keys()],
  onFound?: (moves: number) => void,
): Choices[] {
  const { labels, allowed, rungs } = study.alternatives;
  const reach = study.projects.map((project) => project.maxPerStep ?? Infinity);
  const root: Branch = { units: 0, branches: [], alternatives: [] };
  for (const alternative of among) {
    const leaf = reach.reduce((branch, _, p) => {
      const units = unitsOf(study, alternative, p);
      const known = branch.branches.find((next) => next.units === units);
      return known ?? branch.branches[branch.branches.push({ units, branches: [], alternatives: [] }) - 1];
    }, root);
    leaf.alternatives.push(alternative);
  }

  const found = new (choicesFor(labels.length))(labels.length);
  const countsDecide = !allowed && !rungs;
  const collect = (from: number, branch: Branch, p: number, size: number): number => {
    if (p === reach.length) {
      for (const to of branch.alternatives) if (countsDecide || canMove(study, from, to)) found[size++] = to;
      return size;
    }
    const held = unitsOf(study, from, p);
    for (const next of branch.branches) {
      if (next.units >= held && next.units - held <= reach[p]) size = collect(from, next, p + 1, size);
    }
    return size;
  };

  const targets = new Array<Choices>(labels.length).fill(found.slice(0, 0));
  let moves = 0;
  for (const from of among) {
    targets[from] = found.slice(0, collect(from, root, 0, 0));
    onFound?.((moves += targets[from].length));
  }
  return targets;
}

/** Whether a → b and b → c allow a → c, by the very form of the rules. */
export function isTransitive({ alternatives, projects }: Study): boolean {
  return !alternatives.allowed && projects.every((project) => project.maxPerStep === null);
}

/** One alternative's targets, told briefly: all the targets of each in `through`, and then those in `direct`. */
export interface Shortcuts {
  through: number[];
  direct: number[];
}

/**
 * Thesis Proposition 5, with the transitivity that it needs checked move by move: `b` stands for its own targets only
 * where they are all targets of `a` too. Under transitive rules that leaves a's immediate successors, and `a` itself.
 */
export function shortcutsOf(targets: Choices[]): Shortcuts[] {
  const targetOf = new Int32Array(targets.length).fill(-1);
  const coveredFor = new Int32Array(targets.length).fill(-1);
  return targets.map((own, from) => {
    for (const to of own) targetOf[to] = from;
    const through: number[] = [];
    for (const to of [...own].sort((a, b) => targets[b].length - targets[a].length)) {
      if (coveredFor[to] === from || targets[to].length >= own.length) continue;
      if (!targets[to].every((beyond) => targetOf[beyond] === from)) continue;
      through.push(to);
      for (const beyond of targets[to]) coveredFor[beyond] = from;
    }
    return { through, direct: [...own].filter((to) => to === from || coveredFor[to] !== from) };
  });
}
