/** A coefficient and the name of its variable. */
export type Term = [coefficient: number, variable: string];

/** Readers of the LP format stop at 255 or 510 bytes a line. */
const TERMS_PER_LINE = 4;
const NAMES_PER_LINE = 8;
const COMMENT_WIDTH = 110;

/** A 0-1 program being written in LP format, and a solution of it. */
export class ProgramText {
  private readonly comments: string[] = [];
  private readonly objective: Term[] = [];
  private readonly rows: string[] = [];
  private readonly names: string[] = [];
  private readonly values: boolean[] = [];

  get variables(): number {
    return this.names.length;
  }

  get constraints(): number {
    return this.rows.length;
  }

  /** Any text: what could end the comment, or mean something to a reader or a terminal, is spelt as its code point. */
  comment(text: string): void {
    const spell = (character: string) => `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`;
    const characters = [...text.replace(/[\p{C}\p{Zl}\p{Zp}\\]/gu, spell)];
    for (const line of text ? chunks(characters, COMMENT_WIDTH) : [[]])
      this.comments.push(`\\ ${line.join("")}`.trimEnd());
  }

  /** Declares a variable, with its value in the solution and its cost if it has one. */
  variable(name: string, value: boolean, cost?: number): void {
    this.names.push(name);
    this.values.push(value);
    if (cost !== undefined) this.objective.push([cost, name]);
  }

  constrain(name: string, terms: Term[], relation: "=" | "<=" | ">=", bound: number): void {
    if (terms.length > 0) this.rows.push(` ${name}: ${sum(terms)} ${relation} ${bound}`);
  }

  lp(): string {
    const binaries = chunks(this.names, NAMES_PER_LINE).map((names) => ` ${names.join(" ")}`);
    const objective = ` present_value: ${sum(this.objective)}`;
    const sections = [this.comments, "Minimize", objective, "Subject To", this.rows, "Binary", binaries, "End", ""];
    return sections.flat().join("\n");
  }

  /** In MIPLIB's format: the objective, then every variable and its value. */
  solution(objective: number): string {
    return `=obj= ${objective}\n${this.names.map((name, at) => `${name} ${Number(this.values[at])}\n`).join("")}`;
  }
}

function sum(terms: Term[]): string {
  const written = terms.map(([coefficient, variable]) => {
    const size = Math.abs(coefficient);
    return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
  });
  return chunks(written, TERMS_PER_LINE)
    .map((line) => line.join(" "))
    .join("\n   ");
}

function chunks<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
