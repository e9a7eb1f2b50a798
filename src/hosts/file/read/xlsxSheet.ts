import { parseBlock, SHEET_COLUMNS, SHEET_ROWS } from "../../../cells/area";
import { UNSAVED, type Cell } from "../../../cells/grid";
import type { Part } from "../zip";
import type { SheetCells } from "./sheetCells";
import { isDateFormat, isoDate, serialDate, storedNumber } from "./values";
import { detached, isTrue, readXml, type Attributes, type XmlListener } from "./xml";

/** What a workbook's sheets share. */
export interface SheetContext {
  texts: string[];
  /** By style number, whether it shows a date. */
  dateStyles: boolean[];
  countsFrom1904: boolean;
  /** The file was written by a program that leaves calculation to Excel. */
  awaitsCalculation: boolean;
}

/** The ids of built-in date and time formats, East Asian and Thai ones included (ECMA-376 part 1, 18.8.30). */
const DATE_FORMAT_IDS = [[14, 22], [27, 36], [45, 47], [50, 58], [71, 81]]; // prettier-ignore

/** Undoes `_x000D_`, xlsx's way of holding what XML cannot. */
export function unescapeText(text: string): string {
  return detached(text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
}

/** Collects the text of a cell or of a shared string: a value, or runs of rich text without their phonetic guides. */
class TextCollector implements XmlListener {
  private collected: string | undefined;
  private inText = false;
  private inGuide = false;

  open(element: string): void {
    if (element === "rPh") this.inGuide = true;
    // Some programs write a value as well as the inline text that replaces it.
    if (element === "is") this.collected = undefined;
    this.inText = element === "v" || (element === "t" && !this.inGuide);
    if (this.inText) this.collected ??= "";
  }

  text(text: string): void {
    if (this.inText) this.collected += text;
  }

  close(element: string): void {
    if (element === "rPh") this.inGuide = false;
    this.inText = false;
  }

  take(): string | undefined {
    const text = this.collected;
    this.collected = undefined;
    return text;
  }
}

export function readSharedTexts(part: Part): string[] {
  const texts: string[] = [];
  const collector = new TextCollector();
  readXml(part, {
    open: (element) => collector.open(element),
    text: (text) => collector.text(text),
    close(element) {
      collector.close(element);
      if (element === "si") texts.push(unescapeText(collector.take() ?? ""));
    },
  });
  return texts;
}

export function readDateStyles(part: Part): boolean[] {
  const formats = new Map<number, string>();
  const dateStyles: boolean[] = [];
  let list = "";
  readXml(part, {
    open(element, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(element)) list = element;
      else if (element === "numFmt" && list === "numFmts") formats.set(id, formatCode);
      else if (element === "xf" && list === "cellXfs") {
        const format = formats.get(id);
        dateStyles.push(format ? isDateFormat(format) : DATE_FORMAT_IDS.some(([from, to]) => id >= from && id <= to));
      }
    },
  });
  return dateStyles;
}

export function readSheet(part: Part | undefined, context: SheetContext, cells: SheetCells): SheetCells {
  const collector = new TextCollector();
  // Addresses are optional: a row or cell without one follows the last.
  let row = -1;
  let column = -1;
  let cell: Attributes = {};
  let hasFormula = false;

  /** By hand, since it runs for every cell and `parseBlock` would double the time of a read. */
  function moveTo(address: string): void {
    let at = 0;
    let letters = 0;
    for (; address.charCodeAt(at) >= 65; at++) letters = letters * 26 + (address.charCodeAt(at) & 31);
    column = letters - 1;
    row = Number(address.slice(at)) - 1;
  }

  readXml(part, {
    open(element, attributes) {
      collector.open(element);
      if (element === "c") {
        cell = attributes;
        hasFormula = false;
        if (attributes.r) moveTo(attributes.r);
        else column++;
      } else if (element === "f") {
        hasFormula = true;
      } else if (element === "row") {
        row = attributes.r ? Number(attributes.r) - 1 : row + 1;
        column = -1;
      } else if (element === "mergeCell") {
        const block = parseBlock(attributes.ref ?? "");
        if (block) cells.merges.push(block);
      }
    },
    text: (text) => collector.text(text),
    close(element) {
      collector.close(element);
      if (element !== "c") return;
      if (!(row >= 0 && row < SHEET_ROWS && column >= 0 && column < SHEET_COLUMNS)) throw new Error("Bad address.");
      cells.add(row, column, valueOf(cell, collector.take(), hasFormula, context));
    },
  });
  return cells;
}

function valueOf({ t, s }: Attributes, text: string | undefined, hasFormula: boolean, context: SheetContext): Cell {
  if (text !== undefined && (t === "str" || t === "inlineStr")) return unescapeText(text);
  // Programs that cannot calculate leave a formula's value out, or put 0 and ask Excel to calculate on opening.
  if (hasFormula && (!text || (text === "0" && context.awaitsCalculation))) return { error: UNSAVED };
  if (!text) return null;
  switch (t) {
    case "s": {
      const shared = context.texts[storedNumber(text)];
      if (shared === undefined) throw new Error("A cell's text is missing.");
      return shared;
    }
    case "b":
      return isTrue(text);
    case "e":
      return { error: text };
    case "d":
      return isoDate(text);
    default: {
      const value = storedNumber(text);
      return s && context.dateStyles[Number(s)] ? serialDate(value, context.countsFrom1904) : value;
    }
  }
}
