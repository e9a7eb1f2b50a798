import type { Watch } from "../../common/progress";
import { problemsOf } from "./failures";
import type { State, Task } from "./state";
import type { Store } from "./store";

type Traits = Partial<Pick<Task, "cancellable" | "waitsForExcel">>;

/** How a task's work speaks to the user. */
export interface Steps {
  /** Announces the next step, unless the task was cancelled, and gives the means to follow and cancel it. */
  begin(label: string, traits?: Traits): Watch;
  /** Sets the heading under which a failure is reported from here on. */
  ifItFails(title: string): void;
}

/** Runs what the user asked for, one thing at a time, with progress, Cancel and a notice if it fails. */
export class Tasks {
  private current: AbortController | null = null;

  constructor(private readonly store: Store<State>) {}

  /** Gives what the work gives, or undefined if it failed, was cancelled or had to give way to a task under way. */
  async run<T>(failure: string, work: (steps: Steps) => Promise<T>): Promise<T | undefined> {
    if (this.current) return undefined;
    const { signal } = (this.current = new AbortController());
    const begin = (label: string, traits?: Traits): Watch => {
      signal.throwIfAborted();
      const task = { label, done: null, cancellable: true, waitsForExcel: false, ...traits };
      this.store.set({ task });
      const onProgress = (share: number) => {
        const done = Math.floor(share * 100) / 100;
        if (!signal.aborted && done !== this.store.get().task?.done) {
          this.store.set({ task: { ...task, done } });
        }
      };
      return { signal, onProgress };
    };
    this.store.set({ notice: null });
    try {
      const value = await work({ begin, ifItFails: (title) => (failure = title) });
      return signal.aborted ? undefined : value;
    } catch (error) {
      if (!signal.aborted) this.store.set({ notice: { intent: "error", title: failure, problems: problemsOf(error) } });
      return undefined;
    } finally {
      if (!signal.aborted) this.finish();
    }
  }

  /** Frees the pane at once. The work unwinds by itself, and nothing more is heard of it. */
  cancel(): void {
    if (!this.current) return;
    this.current.abort();
    this.finish();
    this.store.set({ notice: { intent: "info", title: "Cancelled", problems: [] } });
  }

  private finish(): void {
    this.current = null;
    this.store.set({ task: null });
  }
}
