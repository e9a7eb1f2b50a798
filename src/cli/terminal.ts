import { type Block, FIRST_CELL } from "../cells/area";
import type { SheetCell } from "../cells/sheet";
import { formatCount } from "../common/words";
import { formatNumber } from "../report/format";
import type { Page, TableColumn, TableOptions } from "../report/page";
import { printable } from "./output";

/** Longer tables are cut short, except those of years. */
const MOST_ROWS = 25;
const WIDTH = 100;

/** A report as plain text. Charts, styles and formulas are left to the sheets. */
export class TerminalPage implements Page {
  readonly lines: string[] = [];

  title(text: string): this {
    this.lines.push(printable(text), "=".repeat(text.length));
    return this;
  }

  heading(text: string): this {
    this.gap().lines.push(printable(text), "-".repeat(text.length));
    return this;
  }

  paragraph(text: string): this {
    this.lines.push(wrapped(printable(text), WIDTH).join("\n  "));
    return this;
  }

  gap(): this {
    if (this.lines.at(-1) !== "") this.lines.push("");
    return this;
  }

  fact(label: string, value: SheetCell, numberFormat?: string): Block {
    this.paragraph(`${label}: ${textOf(value, numberFormat)}`);
    return FIRST_CELL;
  }

  table(columns: TableColumn[], rows: SheetCell[][], { total }: TableOptions = {}): Block {
    const shown = total && columns[0].header === "Year" ? rows : rows.slice(0, MOST_ROWS);
    const body = [...shown, ...(total ? [total] : [])].map((row) =>
      columns.map(({ format }, c) => textOf(row[c] ?? null, format)),
    );
    const least = columns.map((_, c) => Math.max(0, ...body.map((row) => row[c].length)));
    const headers = columns.map(({ header }, c) => wrapped(printable(String(header)), Math.max(least[c], 9)));
    const widths = least.map((width, c) => Math.max(width, ...headers[c].map((line) => line.length)));
    const line = (cells: string[]) =>
      cells
        .map((text, c) =>
          columns[c].format && columns[c].align !== "left" ? text.padStart(widths[c]) : text.padEnd(widths[c]),
        )
        .filter((_, c) => widths[c] > 0)
        .join("  ")
        .trimEnd();

    const depth = Math.max(...headers.map((lines) => lines.length));
    for (let row = 0; row < depth; row++)
      this.lines.push(line(headers.map((lines) => lines[row - depth + lines.length] ?? "")));
    const rule = line(widths.map((width) => "-".repeat(width)));
    this.lines.push(rule, ...body.slice(0, shown.length).map(line));
    if (shown.length < rows.length)
      this.lines.push(`… and ${formatCount(rows.length - shown.length)} more rows, which --out and --json give.`);
    if (total) this.lines.push(rule, line(body[shown.length]));
    this.gap();
    return FIRST_CELL;
  }

  set = () => this;
  style = () => this;
  markChanges = () => this;
  chart = () => this;
}

function wrapped(text: string, width: number): string[] {
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

/** A cell as a sheet would show it, for the few number formats that the reports use. */
function textOf(cell: SheetCell, format = "General"): string {
  if (cell === null || typeof cell === "string") return printable(cell ?? "");
  const value = typeof cell === "number" ? cell : cell.value;
  if (format === "General" || format === "0") return String(value);
  const decimals = /\.(0+)%?$/.exec(format)?.[1].length ?? 0;
  if (!format.endsWith("%")) return formatNumber(value, decimals);
  return format.includes("E+") && value > 0 && value < 1e-5
    ? value.toExponential(1)
    : `${formatNumber(100 * value, decimals)}%`;
}
