import { InputError } from "../common/problem";
import { unlessAborted } from "../hosts/abort";

/** Any edit cancels every volatile call and makes it again. Work that nobody wants is spared this long, for that. */
const GRACE_MS = 1_000;

interface Entry {
  result: Promise<unknown>;
  controller: AbortController;
  callers: number;
  isSettled: boolean;
  timer?: ReturnType<typeof setTimeout>;
}

/** Results by key, finished or on their way. Work stops only when every call that wants it has been cancelled. */
export class SharedResults {
  /** The least recently used first. */
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly mostKept: number) {}

  /** A key stands for one piece of work, and so for one type of result. */
  async get<T>(key: string, work: (signal: AbortSignal) => Promise<T>, signal: AbortSignal): Promise<T> {
    signal.throwIfAborted();
    const entry = this.entries.get(key) ?? this.begin(key, work);
    this.entries.delete(key);
    this.entries.set(key, entry);
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= this.mostKept) break;
      this.entries.delete(oldest);
    }

    clearTimeout(entry.timer);
    entry.callers++;
    try {
      return await unlessAborted(entry.result as Promise<T>, signal);
    } finally {
      if (--entry.callers === 0 && !entry.isSettled) entry.timer = setTimeout(() => this.drop(key, entry), GRACE_MS);
    }
  }

  private begin(key: string, work: (signal: AbortSignal) => Promise<unknown>): Entry {
    const controller = new AbortController();
    const entry: Entry = { result: work(controller.signal), controller, callers: 0, isSettled: false };
    const settle = (isWorthKeeping: boolean) => {
      entry.isSettled = true;
      clearTimeout(entry.timer);
      if (!isWorthKeeping) this.drop(key, entry);
    };
    // The same cells would have the same faults. Any other failure may pass.
    entry.result.then(
      () => settle(true),
      (error) => settle(error instanceof InputError),
    );
    return entry;
  }

  private drop(key: string, entry: Entry): void {
    if (this.entries.get(key) === entry) this.entries.delete(key);
    entry.controller.abort();
  }
}
