/** Something to tell the user: what was found and what to do about it. */
export interface Problem {
  message: string;
  /** Where, as `Costs!C5`. */
  cell?: string;
}

/** Bad or infeasible input, with every fault that was found. Any other exception is a defect in GEXP. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: Problem[];

  constructor(problems: Problem[] | string) {
    const list = typeof problems === "string" ? [{ message: problems }] : problems;
    super(list.map(describeProblem).join("\n"));
    this.problems = list;
  }
}

/** Null if the work meets bad input, where that is said elsewhere or does not matter. */
export function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function describeProblem({ message, cell }: Problem): string {
  return cell ? `${cell}: ${message}` : message;
}
