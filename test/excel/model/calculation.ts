import type { Book } from "./book";
import { CustomCalls } from "./customCalls";
import { evaluate, matrixOf, type Scope } from "./evaluate";
import type { FormulaCell, Sheet } from "./sheet";

/** When formulas are worked out: all of them after any change, or in manual mode only on entry and on request. */
export class Calculation {
  mode = "Automatic";
  /** Whether anything has changed since the last calculation. */
  due = false;
  readonly custom = new CustomCalls();

  constructor(private readonly book: Book) {}

  /** A scope that sees each cell as it stands. */
  scopeOn(sheet: Sheet): Scope {
    return { book: this.book, sheet, valueAt: (on, row, column) => on.valueAt(row, column) };
  }

  enter(sheet: Sheet, cell: FormulaCell): void {
    if (this.mode === "Manual") this.work(cell, this.scopeOn(sheet), true);
    else sheet.show(cell.row, cell.column, 0);
  }

  catchUp(): void {
    if (this.due && this.mode !== "Manual") this.calculate();
  }

  /** `volatile` is false for the pass that follows a custom function's result: it would otherwise never end. */
  calculate(sheets = this.book.sheets, volatile = true): void {
    if (volatile && sheets === this.book.sheets) this.due = false;
    this.custom.dropOrphans(this.book);
    const done = new Set<FormulaCell>();
    const valueAt = (sheet: Sheet, row: number, column: number) => {
      const cell = sheet.formulaAt(row, column);
      if (cell && sheets.includes(sheet) && !done.has(cell)) {
        done.add(cell);
        this.work(cell, { book: this.book, sheet, valueAt }, volatile);
      }
      return sheet.valueAt(row, column);
    };
    const resultsOn = (sheet: Sheet) =>
      JSON.stringify([...sheet.formulas.values()].map(({ row, column }) => sheet.valueAt(row, column)));
    const before = sheets.map(resultsOn);
    for (const sheet of sheets) for (const { row, column } of sheet.formulas.values()) valueAt(sheet, row, column);
    // A formula's new result raises this event, and never `changed` (office-js #3899).
    sheets.forEach((sheet, at) => resultsOn(sheet) !== before[at] && this.book.announce("calculated", sheet));
  }

  private work(cell: FormulaCell, scope: Scope, volatile: boolean): void {
    if (this.custom.isCall(cell)) this.custom.calculate(cell, scope, volatile);
    else scope.sheet.spill(cell, matrixOf(evaluate(cell.expression, scope), scope));
  }
}
