import { ignoreProgress, type Watch } from "../common/progress";
import { Thread, type WorkerLike } from "./thread";

export interface CallOptions extends Watch {
  /** A call that is still waiting is dropped, with an AbortError, when a newer one joins its lane. */
  lane?: string;
}

/** The worker died twice on one call. */
export class WorkerError extends Error {
  override readonly name = "WorkerError";

  constructor() {
    super(
      "The solver stopped unexpectedly, and again after a restart. It may be short of memory, or unable to load its " +
        "files. Close other workbooks, check the connection and try again.",
    );
  }
}

interface Call {
  options: CallOptions;
  work(thread: Thread): Promise<unknown>;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  retried: boolean;
}

/** Runs calls one at a time on a worker, which it starts when needed and replaces when it is gone. */
export class Queue {
  private thread: Thread | null = null;
  private running: Call | null = null;
  private waiting: Call[] = [];

  constructor(
    private readonly start: () => WorkerLike,
    private readonly onRestart: () => void,
  ) {}

  add<T>(work: (thread: Thread) => Promise<T>, options: CallOptions): Promise<T> {
    const { signal, lane } = options;
    let cancel: () => void;
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      const call: Call = { options, work, resolve, reject, retried: false };
      cancel = () => this.drop(call, signal?.reason);
      signal?.addEventListener("abort", cancel);
      const stale = this.waiting.find((other) => lane !== undefined && other.options.lane === lane);
      this.waiting.push(call);
      if (stale) this.drop(stale, new DOMException("A newer call took its place.", "AbortError"));
      this.advance();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  /** Cancels every call and ends the worker. */
  close(): void {
    const calls = [this.running ?? [], this.waiting.splice(0)].flat();
    this.endThread();
    for (const call of calls) call.reject(new DOMException("The solver was closed.", "AbortError"));
  }

  private drop(call: Call, reason: unknown): void {
    // A job is one synchronous computation, so the only way to stop it is to end its thread.
    if (call === this.running) this.endThread();
    // Calls that share the signal go now, lest a worker be started only to be ended.
    const dropped = this.waiting.filter((other) => other === call || other.options.signal?.aborted);
    this.waiting = this.waiting.filter((other) => !dropped.includes(other));
    for (const other of [call, ...dropped]) other.reject(other === call ? reason : other.options.signal?.reason);
    this.advance();
  }

  private endThread(): void {
    this.thread?.end();
    this.thread = this.running = null;
  }

  private recover(): void {
    const call = this.running;
    this.endThread();
    if (call?.retried) call.reject(new WorkerError());
    else {
      if (call) this.waiting.unshift(Object.assign(call, { retried: true }));
      this.onRestart();
    }
    this.advance();
  }

  private advance(): void {
    if (this.running || this.waiting.length === 0) return;
    this.running = this.waiting.shift()!;
    void this.perform(this.running);
  }

  private async perform(call: Call): Promise<void> {
    let thread: Thread | null = null;
    try {
      thread = this.thread ??= new Thread(this.start(), () => this.recover());
      thread.onProgress = call.options.onProgress ?? ignoreProgress;
      call.resolve(await call.work(thread));
    } catch (error) {
      call.reject(error);
    }
    if (this.running !== call || this.thread !== thread) return;
    this.running = null;
    this.advance();
  }
}
