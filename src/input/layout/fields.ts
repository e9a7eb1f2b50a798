import type { Field } from "../definitions";
import { didYouMean, Labels, shown } from "../values/labels";
import type { Records } from "./body";
import { NOWHERE, type Column, type Spot, type Table } from "./table";
import { numbersIn, type NumberReader } from "./tableNumbers";
import type { YearOf } from "./years";

/** What a number must be, and how a message asks for it. */
export interface NumberRule {
  accepts(value: number): boolean;
  wanted: string;
  /** Whether 5 under a header that says % is 5%. */
  isShare?: boolean;
}

/** Beyond this a sum of money is a mistake or a stand-in for "never", and sums of them could overflow. */
const HUGE = 1e100;

export const ANY_NUMBER: NumberRule = { accepts: (value) => Math.abs(value) < HUGE, wanted: "a number" };
export const NOT_NEGATIVE: NumberRule = {
  accepts: (value) => value >= 0 && value < HUGE,
  wanted: "a number from 0 up",
};
export const POSITIVE: NumberRule = {
  accepts: (value) => value > 1 / HUGE && value < HUGE,
  wanted: "a number above 0",
};
export const WHOLE: NumberRule = {
  accepts: (value) => Number.isInteger(value) && value >= 0 && value <= 1e9,
  wanted: "a whole number from 0 up",
};
export const SHARE: NumberRule = {
  accepts: (value) => value >= 0 && value <= 1,
  wanted: "a share from 0 to 1, or as 5%",
  isShare: true,
};

/** Reads the fields of records as labels, numbers and years. Each gives null for a blank, and for a fault once said. */
export class Fields {
  readonly table: Table;
  readonly numberAt: NumberReader;
  private readonly scales = new Map<Column, number>();

  /** `numeric` are the columns whose text shares one decimal mark. */
  constructor(
    private readonly records: Records,
    numeric: (Field | Column)[],
  ) {
    this.table = records.table;
    const columns = numeric.flatMap((one) => (typeof one === "string" ? (records.fields[one] ?? []) : one));
    this.numberAt = numbersIn(records.table, records.size, columns);
    // Costs refuse every merge, in words of their own.
    if (this.table.grid.merges.length > 0 && this.table.source.input !== "Costs") {
      for (const column of new Set([...columns, ...Object.values(records.fields)])) this.refuseMergesAcross(column);
    }
  }

  spot(record: number, field: Field): Spot {
    return this.records.fields[field]?.at(record) ?? NOWHERE;
  }

  isBlank(record: number, field: Field): boolean {
    return this.table.cell(this.spot(record, field)) === null;
  }

  /** A label that must be there. */
  label(record: number, field: Field): string | null {
    const spot = this.spot(record, field);
    const label = this.table.label(spot);
    if (label === null) {
      this.table.fault(
        spot,
        "missing labels",
        () =>
          `The ${field.toLowerCase()} of this row is ${shown(this.table.cell(spot))}. Write its name, or remove the row.`,
      );
    }
    return label;
  }

  /** Each record's label, which must be its own. Gives the records that have one, in step with the labels. */
  uniqueLabels(field: Field): { labels: Labels; rows: number[] } {
    const [labels, rows] = [new Labels(), [] as number[]];
    for (let record = 0; record < this.records.size; record++) {
      const label = this.label(record, field);
      const index = label === null ? undefined : labels.add(label);
      if (index === rows.length) rows.push(record);
      else if (index !== undefined) this.repeated(this.spot(record, field), this.spot(rows[index], field));
    }
    return { labels, rows };
  }

  repeated(spot: Spot, earlier: Spot, hint = ""): void {
    const { table } = this;
    table.fault(
      spot,
      "repeated labels",
      () =>
        `${shown(table.label(spot))} is listed twice in ${table.name}, also at ${table.address(earlier) ?? "an earlier row"}. Keep one, or give each a name of its own.${hint}`,
    );
  }

  /** The number of a label that another table must have. `among` completes "… is not among". */
  known(spot: Spot, labels: Labels, among: string): number | null {
    const { table } = this;
    const label = table.label(spot);
    const index = label === null ? undefined : labels.find(label);
    if (index !== undefined) return index;
    table.fault(spot, "unknown labels", () => {
      if (label === null) return `This cell is ${shown(table.cell(spot))}. Write one of ${among}.`;
      return `${shown(label)} is not among ${among}.${didYouMean(label, labels.list)} Correct it, or add it there.`;
    });
    return null;
  }

  number(record: number, field: Field, rule: NumberRule): number | null {
    return this.isBlank(record, field) ? null : this.required(record, field, rule);
  }

  required(record: number, field: Field, rule: NumberRule): number | null {
    const column = this.records.fields[field];
    return this.value(this.spot(record, field), field, rule, column && rule.isShare ? this.scaleOf(column) : 1);
  }

  value(spot: Spot, what: string, rule: NumberRule, scale = 1): number | null {
    const { table } = this;
    const number = this.numberAt(spot);
    const value = number !== null && scale !== 1 && !this.isPercentText(spot) ? number / scale : number;
    if (value !== null && rule.accepts(value)) return value;
    table.fault(
      spot === NOWHERE ? table.corner : spot,
      "bad values",
      () => `${what} is ${shown(table.cell(spot))}. Write ${rule.wanted}.`,
    );
    return null;
  }

  year(record: number, field: Field, yearOf: YearOf): number | null {
    const spot = this.spot(record, field);
    const [cell, year] = [this.table.cell(spot), yearOf(this.table.cell(spot))];
    if (cell !== null && year === null) {
      this.table.fault(
        spot,
        "bad years",
        `${field} is ${shown(cell)}. Write a year as the study's own are written, or leave it blank.`,
      );
    }
    return year;
  }

  /** A merge down a column gives each record the same value. One across columns says nothing sure about either. */
  private refuseMergesAcross(column: Column): void {
    const { table } = this;
    const own = new Set(Array.from({ length: this.records.size }, (_, record) => column.at(record)));
    for (const spot of own) {
      const anchor = table.anchorOf(spot);
      if (anchor === undefined || anchor === NOWHERE || own.has(anchor) || anchor === column.header) continue;
      table.fault(
        spot,
        "merged cells",
        `This cell is merged with ${table.address(anchor)}, in another column of ${table.name}. Unmerge them, and give each its own value.`,
      );
    }
  }

  /** Under a header that says %, 5 is 5%. But cells formatted as percentages hold 0.05, so some must be above 1. */
  private scaleOf(column: Column): number {
    let scale = this.scales.get(column);
    if (scale === undefined) {
      const spots = Array.from({ length: this.records.size }, (_, record) => column.at(record));
      const saysPercent = this.table.label(column.header)?.includes("%");
      this.scales.set(column, (scale = saysPercent && spots.some((spot) => (this.numberAt(spot) ?? 0) > 1) ? 100 : 1));
    }
    return scale;
  }

  private isPercentText(spot: Spot): boolean {
    const cell = this.table.cell(spot);
    return typeof cell === "string" && cell.includes("%");
  }
}
