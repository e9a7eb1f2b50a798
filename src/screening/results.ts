export interface Listing {
  projects: string[];
  alternatives: { label: string; counts: Record<string, number> }[];
  /** For the empty cost table, where the workbook has any. */
  years: number[];
  situations: string[];
}

export interface ScreeningTable {
  years: number[];
  currency: string;
  rows: { alternative: string; situation: string; cost: number[]; lole: number[]; eens: number[] }[];
}
