import type { Problem } from "../common/problem";
import { formatCount } from "../common/words";

export type Level = "errors" | "warnings" | "notes";

/** Of one kind in one table, so many are spelt out and the rest counted. */
const MOST_OF_A_KIND = 10;

/** What reading has to say, gathered so that every fault is reported in one go. */
export class Findings {
  private readonly said: Record<Level, Problem[]> = { errors: [], warnings: [], notes: [] };
  private readonly kinds = new Map<string, { level: Level; kind: string; count: number; firstUnsaid?: string }>();
  /** How many errors so far, counted or spelt out. A step compares it to tell whether it found any. */
  faults = 0;

  error(message: string, cell?: string): void {
    this.add("errors", { message, cell });
  }

  warn(message: string, cell?: string): void {
    this.add("warnings", { message, cell });
  }

  note(message: string, cell?: string): void {
    this.add("notes", { message, cell });
  }

  add(level: Level, { message, cell }: Problem): void {
    if (level === "errors") this.faults++;
    this.said[level].push(cell === undefined ? { message } : { message, cell });
  }

  /** One of what may be thousands alike. `kind` completes "… 990 more", and the problem is made only if it is shown. */
  addAlike(level: Level, kind: string, problem: () => Problem): void {
    let group = this.kinds.get(level + kind);
    if (!group) this.kinds.set(level + kind, (group = { level, kind, count: 0 }));
    if (++group.count <= MOST_OF_A_KIND) return this.add(level, problem());
    if (level === "errors") this.faults++;
    if (group.count === MOST_OF_A_KIND + 1) group.firstUnsaid = problem().cell;
  }

  /** Turns the errors so far into warnings. */
  demoteErrors(): void {
    this.said.warnings.push(...this.said.errors.splice(0));
    for (const group of this.kinds.values()) if (group.level === "errors") group.level = "warnings";
    this.faults = 0;
  }

  list(level: Level): Problem[] {
    const summaries = [...this.kinds.values()]
      .filter((group) => group.level === level && group.count > MOST_OF_A_KIND)
      .map(({ kind, count, firstUnsaid }) => ({
        message: `And ${formatCount(count - MOST_OF_A_KIND)} more like those, of ${formatCount(count)} ${kind}.`,
        ...(firstUnsaid === undefined ? {} : { cell: firstUnsaid }),
      }));
    return [...this.said[level], ...summaries];
  }
}
