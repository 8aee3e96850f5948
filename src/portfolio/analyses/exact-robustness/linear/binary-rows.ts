// A case's rows in floating point, for relaxations. They are read leniently: the exact check is made on each answer.
import type { Row, Term } from "../../../../solver/index.js";
import { linearProgram, type SelectionProblem } from "../../../engine/index.js";

export const FREE = -1;

/** By column: 0, 1 or FREE. */
export type Fixings = Int8Array;

/** Each side is moved out by this fraction of the row's size, so that rounding never excludes a portfolio. */
const LENIENCY = 1e-13;

export class BinaryRows {
  /** What the case itself fixes. */
  readonly fixings: Fixings;
  /** The columns before the products. */
  readonly items: number;
  private readonly rows: Row[];

  constructor(problem: SelectionProblem) {
    const { variables, rows } = linearProgram(problem);
    this.items = problem.items;
    this.fixings = Int8Array.from(variables, ({ min, max }) => (min === max ? min : FREE));
    this.rows = rows.map(loosened);
  }

  /** Bound propagation: fixes what the rows force, and gives the rows left on the free columns. Undefined if none can hold. */
  presolve(given: Fixings, extraRows: readonly Row[] = []): { fixings: Fixings; rows: Row[] } | undefined {
    const fixings = given.slice();
    let rows = [...this.rows, ...extraRows];
    for (let changed = true; changed;) {
      changed = false;
      const left: Row[] = [];
      for (const row of rows) {
        const { terms, min, max } = substitute(row, fixings);
        const least = terms.reduce((sum, [, coefficient]) => sum + Math.min(coefficient, 0), 0);
        const most = terms.reduce((sum, [, coefficient]) => sum + Math.max(coefficient, 0), 0);
        if (least > max || most < min) return undefined;
        if (least >= min && most <= max) continue;
        left.push({ terms, min, max });
        for (const [column, coefficient] of terms) {
          const tooHigh = least + Math.abs(coefficient) > max;
          if (!tooHigh && most - Math.abs(coefficient) >= min) continue;
          fixings[column] = tooHigh === coefficient > 0 ? 0 : 1;
          changed = true;
        }
      }
      rows = left;
    }
    return { fixings, rows };
  }
}

function loosened({ terms, min, max }: Row): Row {
  const margin = LENIENCY * terms.reduce((sum, [, coefficient]) => sum + Math.abs(coefficient), 0);
  const isWhole = terms.every(([, coefficient]) => Number.isInteger(coefficient)) && margin < 1e-3;
  return isWhole ? { terms, min, max } : { terms, min: min - margin, max: max + margin };
}

function substitute({ terms, min, max }: Row, fixings: Fixings): Row {
  const free: Term[] = [];
  let constant = 0;
  for (const term of terms) {
    if (fixings[term[0]] === FREE) free.push(term);
    else constant += fixings[term[0]]! * term[1];
  }
  return { terms: free, min: min - constant, max: max - constant };
}
