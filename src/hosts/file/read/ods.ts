import { LONGEST_TEXT, parseArea, quoteSheet, SHEET_COLUMNS, SHEET_ROWS } from "../../../cells/area";
import { UNSAVED, type Cell } from "../../../cells/grid";
import { unpackWhole, type Part } from "../zip";
import type { Book, NameFormula, Table } from "./book";
import type { SheetCells } from "./sheetCells";
import type { Source } from "./source";
import { isoDate, storedNumber } from "./values";
import { detached, isTrue, readXml, type Attributes, type XmlListener } from "./xml";

/** Comments, drawings and cached copies of other files, whose text is no cell's value. */
const ASIDES = new Set(["annotation", "frame", "custom-shape", "g", "shapes", "tracked-changes", "dde-links"]);

/** Reads an OpenDocument spreadsheet. SheetJS would drop its named constants and tables, and take errors for values. */
export function readOds(parts: Map<string, Part>, source: Source): Book {
  const manifest = parts.get("meta-inf/manifest.xml");
  if (manifest && new TextDecoder().decode(unpackWhole(manifest)).includes("encryption-data")) throw source.locked();
  const content = new ContentReader(source);
  readXml(parts.get("content.xml"), content);
  const { sheets, names, tables } = content;
  const cellsOf = (sheet: string) => sheets.get(sheet) ?? source.newSheet();
  return { sheets: [...sheets.keys()], names, tables, warnings: [], isText: false, cellsOf };
}

class ContentReader implements XmlListener {
  readonly sheets = new Map<string, SheetCells>();
  readonly names: NameFormula[] = [];
  readonly tables: Table[] = [];
  private sheet: { name: string; cells: SheetCells } | null = null;
  private asideDepth = 0;
  private row = 0;
  private rowRepeats = 1;
  private column = 0;
  private cell: Attributes = {};
  private paragraphs: string[] = [];
  private inParagraph = false;

  constructor(private readonly source: Source) {}

  open(element: string, attributes: Attributes): void {
    if (this.asideDepth > 0 || ASIDES.has(element)) {
      this.asideDepth++;
      return;
    }
    const name = attributes["table:name"] ?? "";
    switch (element) {
      case "table":
        this.sheet = { name, cells: this.source.newSheet() };
        this.sheets.set(name, this.sheet.cells);
        this.row = 0;
        break;
      case "table-row":
        this.rowRepeats = storedNumber(attributes["table:number-rows-repeated"] ?? "1");
        this.column = 0;
        break;
      case "table-cell":
      case "covered-table-cell":
        this.cell = attributes;
        this.paragraphs = [];
        break;
      case "p":
        this.paragraphs.push("");
        this.inParagraph = true;
        break;
      case "s":
        return this.text(" ".repeat(Math.min(Number(attributes["text:c"] ?? 1), LONGEST_TEXT)));
      case "tab":
        return this.text("\t");
      case "line-break":
        return this.text("\n");
      case "named-range":
      case "named-expression": {
        const expression = attributes["table:expression"] ?? `[${attributes["table:cell-range-address"]}]`;
        this.names.push({ name, scope: this.sheet?.name ?? null, formula: excelFormula(expression) });
        break;
      }
      case "database-range": {
        const area = parseArea(excelReference(attributes["table:target-range-address"] ?? ""));
        const headerRows = Number(attributes["table:contains-header"] !== "false");
        if (area) this.tables.push({ name, area, headerRows, totalsRows: 0, columns: [] });
      }
    }
  }

  text(text: string): void {
    if (this.inParagraph && this.asideDepth === 0) this.paragraphs[this.paragraphs.length - 1] += text;
  }

  close(element: string): void {
    if (this.asideDepth > 0) this.asideDepth--;
    else if (element === "p") this.inParagraph = false;
    else if (element === "table-cell" || element === "covered-table-cell") this.endCell();
    else if (element === "table-row") this.row += this.rowRepeats;
    else if (element === "table") this.sheet = null;
  }

  /** Equal neighbours are stored once, with a count across and a count down. */
  private endCell(): void {
    const count = (attribute: string) => storedNumber(this.cell[`table:number-${attribute}`] ?? "1");
    const value = valueOf(this.cell, this.paragraphs);
    const [rows, columns] = [count("rows-spanned"), count("columns-spanned")];
    const first = this.column;
    this.column += count("columns-repeated");
    if (!this.sheet || (value === null && rows * columns === 1)) return;
    if (this.row + this.rowRepeats > SHEET_ROWS || this.column > SHEET_COLUMNS) throw new Error("Bad address.");
    if (rows * columns > 1) this.sheet.cells.merges.push({ top: this.row, left: first, rows, columns });
    if (value === null) return;
    this.source.checkRoom(this.rowRepeats * (this.column - first));
    for (let row = this.row; row < this.row + this.rowRepeats; row++) {
      for (let column = first; column < this.column; column++) this.sheet.cells.add(row, column, value);
    }
  }
}

function valueOf(cell: Attributes, paragraphs: string[]): Cell {
  const shown = paragraphs.join("\n");
  const type = cell["office:value-type"];
  const hasFormula = cell["table:formula"] !== undefined;
  // Each program marks an error in its own way; older ones store 0 and show the error's text.
  const showsError = hasFormula && /^(#[A-Z/0]+[!?]?|Err:\d+)$/.test(shown);
  if (showsError || type === "error" || cell["calcext:value-type"] === "error") return { error: shown || "#VALUE!" };
  switch (type) {
    case "float":
    case "percentage":
    case "currency":
      return storedNumber(cell["office:value"]);
    case "boolean":
      return isTrue(cell["office:boolean-value"]);
    case "date":
      return isoDate(cell["office:date-value"] ?? shown);
    case undefined:
      return hasFormula && paragraphs.length === 0 ? { error: UNSAVED } : detached(shown) || null;
    default:
      return detached(cell["office:string-value"] ?? shown) || null;
  }
}

/** `of:=[$Costs.$A$1:.$E$5]` as `'Costs'!$A$1:$E$5`, and `{1;2|3;4}` as `{1,2;3,4}`. */
function excelFormula(expression: string): string {
  const SEPARATORS: Record<string, string> = { ";": ",", "|": ";", "~": "," };
  return expression
    .replace(/^(\w+:)?=/, "")
    .replace(/"[^"]*"|\[((?:'[^']*'|[^\]])*)\]|[;|~]/g, (token, reference?: string) =>
      reference === undefined ? (SEPARATORS[token] ?? token) : excelReference(reference),
    );
}

/** What is not one block on one sheet is left as it is, for the reader of names to refuse. */
function excelReference(reference: string): string {
  const [, sheet, from, to] = /^\$?('(?:[^']|'')+'|[^.']+)\.([$\w]+)(?::\$?\1?\.([$\w]+))?$/.exec(reference) ?? [];
  if (!sheet || sheet === "#REF!") return reference;
  return `${sheet.startsWith("'") ? sheet : quoteSheet(sheet)}!${from}${to ? `:${to}` : ""}`;
}
