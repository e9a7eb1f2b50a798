/** A coefficient and the name of its variable. */
export type Term = [coefficient: number, variable: string];

/** Readers of the LP format stop at 255 or 510 bytes a line. */
const TERMS_PER_LINE = 4;
const NAMES_PER_LINE = 8;
const COMMENT_WIDTH = 110;

/** Text that grows by millions of small pieces. They are joined as they come, since apart they take far more memory. */
class Section {
  private readonly joined: string[] = [];
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) < 4096) return;
    this.joined.push(this.pieces.join(""));
    this.pieces = [];
  }

  toString(): string {
    return [...this.joined, ...this.pieces].join("");
  }
}

/** A 0-1 program being written in LP format, and a solution of it. */
export class ProgramText {
  variables = 0;
  constraints = 0;
  private priced = 0;
  private readonly comments = new Section();
  private readonly objective = new Section();
  private readonly rows = new Section();
  private readonly binaries = new Section();
  private readonly values = new Section();

  /** Any text: what could end the comment, or mean something to a reader or a terminal, is spelt as its code point. */
  comment(text: string): void {
    const spell = (character: string) => `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`;
    const characters = [...text.replace(/[\p{C}\p{Zl}\p{Zp}\\]/gu, spell)];
    do this.comments.add(`\\ ${characters.splice(0, COMMENT_WIDTH).join("")}`.trimEnd() + "\n");
    while (characters.length > 0);
  }

  /** Declares a variable, with its value in the solution and its cost if it has one. */
  variable(name: string, value: boolean, cost?: number): void {
    this.binaries.add(`${this.variables++ % NAMES_PER_LINE === 0 ? "\n" : ""} ${name}`);
    this.values.add(`${name} ${Number(value)}\n`);
    if (cost !== undefined) this.objective.add(written([cost, name], this.priced++));
  }

  constrain(name: string, terms: Term[], relation: "=" | "<=" | ">=", bound: number): void {
    if (terms.length === 0) return;
    this.constraints++;
    this.rows.add(` ${name}:${terms.map(written).join("")} ${relation} ${bound}\n`);
  }

  lp(): string {
    const { comments, objective, rows, binaries } = this;
    return [
      comments,
      "Minimize\n present_value:",
      objective,
      "\nSubject To\n",
      rows,
      "Binary",
      binaries,
      "\nEnd\n",
    ].join("");
  }

  /** In MIPLIB's format: the objective, then every variable and its value. */
  solution(objective: number): string {
    return `=obj= ${objective}\n${this.values.toString()}`;
  }
}

function written([coefficient, variable]: Term, position: number): string {
  const indent = position > 0 && position % TERMS_PER_LINE === 0 ? "\n  " : "";
  const size = Math.abs(coefficient);
  return `${indent} ${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
}
