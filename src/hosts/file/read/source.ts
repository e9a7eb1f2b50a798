import { checkLimit } from "../../../common/limits";
import { InputError } from "../../../common/problem";
import { SheetCells } from "./sheetCells";

export const MEGABYTE = 1e6;

/** The file being read: its name for messages, and the cells held from it so far. */
export class Source {
  private cells = 0;

  constructor(readonly name: string) {}

  newSheet(): SheetCells {
    return new SheetCells((cells) => {
      this.checkRoom(cells);
      this.cells += cells;
    });
  }

  checkRoom(moreCells: number): void {
    checkLimit("inputCells", this.cells + moreCells, `What was read of ${this.name}`);
  }

  /** `fault` completes a sentence that begins with the file's name. */
  refusal(fault: string): InputError {
    return new InputError(`${this.name} ${fault}`);
  }

  locked(): InputError {
    return this.refusal("is protected by a password. Save a copy without one, and use that.");
  }

  damaged(): InputError {
    return this.refusal("is damaged or cut short. Copy it again, or open it in Excel and save it anew.");
  }

  /** Runs a step of parsing. Parsers fail on a broken file in ways of their own, which all mean the same to a user. */
  parse<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw error instanceof InputError ? error : Object.assign(this.damaged(), { cause: error });
    }
  }
}
