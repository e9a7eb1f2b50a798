import { InputError, type Problem } from "../../common/problem";
import { HostError } from "../../hosts/host";
import { WorkerError } from "../../worker/client";

export function isAbort(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}

/** What to tell the user about anything that was thrown. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof InputError) return error.problems;
  if (error instanceof HostError || error instanceof WorkerError) return [{ message: error.message }];
  if (error instanceof Error && error.name === "ChunkLoadError") {
    return [{ message: "A part of GEXP could not be loaded. Check the connection, then reload the pane." }];
  }
  const detail = error instanceof Error ? error.message : String(error);
  return [{ message: `GEXP met a fault of its own, not of your data. Please report it with this text: ${detail}` }];
}
