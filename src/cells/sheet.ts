import type { Block } from "./area";

/** A formula in English A1 notation, with its leading `=`, and the value it has. It refers to its own sheet only. */
export interface Formula {
  formula: string;
  value: number;
}

/** A string is always text, whatever it looks like. Numbers are finite. */
export type SheetCell = string | number | Formula | null;

/** Colours are `#RRGGBB`. */
export interface Style {
  bold?: boolean;
  italic?: boolean;
  size?: number;
  color?: string;
  fill?: string;
  numberFormat?: string;
  align?: "left" | "center" | "right";
  verticalAlign?: "top" | "center";
  wrap?: boolean;
  /** The colour of a thin line along the block's top or bottom edge. */
  ruleAbove?: string;
  ruleBelow?: string;
}

export interface Chart {
  kind: "column" | "stackedColumn" | "line";
  title: string;
  categoryTitle: string;
  valueTitle: string;
  valueFormat: string;
  /** One column of cells, as is each series' `values`. */
  categories: Block;
  series: { name: string; values: Block; color: string }[];
  /** The cells that the chart covers. */
  place: Block;
}

/** A sheet to write, described once for every host. */
export interface Sheet {
  name: string;
  /** From A1. Rows may differ in length. */
  rows: SheetCell[][];
  /** Applied in order; a later style changes only the properties it sets. */
  styles: { block: Block; style: Style }[];
  /** Conditional formats, which keep large tables cheap to mark. `formula` is written for the block's first cell. */
  highlights: { block: Block; formula: string; style: Pick<Style, "bold" | "color" | "fill"> }[];
  merges: Block[];
  /** In characters, from column A. */
  columnWidths: number[];
  /** In points, for rows of wrapped text: merged cells never fit themselves. */
  rowHeights: { row: number; height: number }[];
  frozen: { rows: number; columns: number };
  charts: Chart[];
  /** Workbook-scoped names to define, on a sheet of inputs. Result sheets have none. */
  names: { name: string; block: Block }[];
}
