import type { Problem } from "../../common/problem";
import { plural } from "../../common/words";
import type { Inspection } from "../../engine/jobs";
import { isOutdated, type State } from "./state";

/** The errors, less those that are put as questions. */
export function openErrors({ errors, settledBy }: Inspection): Problem[] {
  return errors.filter(({ message }) => !Object.hasOwn(settledBy, message));
}

/** Where things stand, in the few words that fit beside Solve. */
export function statusOf(state: State): string {
  const { task, snapshot, unreadable, outcomes } = state;
  if (task) return `${task.label}…`;
  if (unreadable.length > 0) return "The workbook could not be read";
  if (!snapshot) return "";
  const { inspection } = snapshot;
  const errors = openErrors(inspection).length;
  const warnings = inspection.warnings.length > 0 ? `, with ${plural(inspection.warnings.length, "warning")}` : "";
  if (errors > 0) return `${plural(errors, "problem")} to mend`;
  if (inspection.errors.length > 0) return "Waiting for your answers";
  if (!outcomes.solve) return `Ready${warnings}`;
  if (isOutdated(state, outcomes.solve)) return "Inputs changed: solve again";
  const own = outcomes.solve.result.warnings.length;
  return own > 0 ? `Solved, with ${plural(own, "warning")}` : "Solved";
}
