import { checkLimit } from "../../common/limits";

/**
 * How to find, for every alternative at once, the cheapest one that it can move to: a list of comparisons, worked out
 * once from the rules and replayed at every node. Registers 0 to A - 1 begin as the alternatives themselves.
 */
export interface Route {
  /** Triples: the register to set, and the two whose cheaper it takes. */
  comparisons: Int32Array;
  registers: number;
  /** For each alternative, the register that ends up with its best move. */
  answers: Int32Array;
}

export class RouteBuilder {
  private comparisons: Int32Array;
  private length = 0;

  constructor(
    private registers: number,
    expected = registers,
  ) {
    checkLimit("moves", expected);
    this.comparisons = new Int32Array(3 * Math.max(expected, 1));
  }

  /** Sets a register, a new one by default, to the cheaper of two, and returns it. */
  compare(one: number, other: number, into = this.registers++): number {
    if (this.length === this.comparisons.length) this.grow();
    this.comparisons[this.length++] = into;
    this.comparisons[this.length++] = one;
    this.comparisons[this.length++] = other;
    return into;
  }

  finish(answers: Int32Array): Route {
    return { comparisons: this.comparisons.subarray(0, this.length), registers: this.registers, answers };
  }

  private grow(): void {
    const count = Math.ceil(this.length / 2);
    checkLimit("moves", count);
    const larger = new Int32Array(3 * count);
    larger.set(this.comparisons);
    this.comparisons = larger;
  }
}

/** Alternatives as points: a move may add from 0 to `reach[axis]` along every axis. */
export interface Points {
  size: number;
  /** At `alternative * reach.length + axis`. */
  counts: Int32Array;
  reach: number[];
}
