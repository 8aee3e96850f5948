// Solves with glpk.js or HiGHS, checks each answer exactly, and excludes the doubtful ones with no-good cuts.
// See docs/method/solving.md, "Not trusting a solver".
import type { Program, Row, Term } from "../../../solver/index.js";
import { maxAbs, compensatedSum, range, sumAbs } from "../program/arithmetic.js";
import type { Incumbent } from "../program/incumbent.js";
import { isSatisfied, type IntegerConstraint } from "../program/constraint.js";
import { allLinks, neededLinks } from "../program/linearisation.js";
import { columnsOn, trivialBound, type BinaryProgram, type Picks, valueOf } from "../program/binary-program.js";
import { callSolver, type SolveContext, toRow } from "./call-solver.js";
import { addDigitRows, addRelaxedRow } from "./safe-rows.js";

/** The objective is scaled so that this is its largest coefficient, beside which absolute tolerances are small. */
const LARGEST_VALUE = 1000;

/** After this many answers that barely violate a constraint there may be millions, so it is written as digit rows. */
const REJECTIONS_BEFORE_DIGIT_ROWS = 3;

/** Smaller scaled coefficients are set to 0, since they only make the solver cycle. */
const LEAST_VALUE = 1e-4;

/** Allowances for a solver's integrality tolerance (times max |value|) and objective tolerance (times Σ|value|). */
const INTEGRALITY_ALLOWANCE = 2e-5;
const OBJECTIVE_ALLOWANCE = 2e-7;

/** Why an answer was rejected: it violated this constraint, or its value was below the cutoff. */
type RejectionCause = IntegerConstraint | "value";

/** How far a solver's optimum may fall short: its two tolerances, plus the coefficients that were set to 0. */
function objectiveTolerance({ values }: BinaryProgram, unit: number): number {
  const dropped = values.filter((value) => Math.abs(value / unit) < LEAST_VALUE);
  return INTEGRALITY_ALLOWANCE * maxAbs(values) + OBJECTIVE_ALLOWANCE * sumAbs(values) + sumAbs(dropped);
}

/**
 * Clamps each objective coefficient to twice the gap between the trivial bound and the cutoff, which still forces its
 * column in or out. Otherwise one huge coefficient would push all the others below the solver's tolerance.
 */
function withClampedValues(program: BinaryProgram, { cutoff, tolerance }: Incumbent): BinaryProgram {
  const most = 2 * (trivialBound(program) - cutoff + tolerance);
  const values = program.values.map((value) => Math.min(Math.max(value, -most), most));
  const constant = compensatedSum([program.constant, ...program.values.map((value) => Math.max(value - most, 0))]);
  return { ...program, values, constant };
}

const picksIn = ({ items }: BinaryProgram, values: number[]): Picks =>
  Uint8Array.from(values.slice(0, items), Math.round);

/** A row that excludes exactly this selection. */
function noGoodCut(picks: Picks): Row {
  const terms = Array.from(picks, (pick, item): Term => [item, pick ? 1 : -1]);
  const chosen = picks.reduce((count, pick) => count + pick, 0);
  return { terms, min: -Infinity, max: chosen - 1 };
}

/** objective ≥ cutoff, in integers. Every improving selection satisfies it, and ties with the incumbent violate it. */
function cutoffConstraint({ values, constant }: BinaryProgram, { cutoff, tolerance }: Incumbent): IntegerConstraint {
  const columns = range(values.length).filter((column) => values[column] !== 0);
  const unit = 2 ** Math.floor(Math.log2(tolerance / (2 * columns.length + 2)));
  const inUnits = (value: number): bigint => BigInt(Math.ceil(value / unit));
  return { columns, weights: columns.map((column) => -inUnits(values[column]!)), max: inUnits(constant - cutoff) };
}

function toMip(program: BinaryProgram, unit: number, digitConstraints: IntegerConstraint[], cuts: Row[]): Program {
  const { items } = program;
  // Digits have either sign, so digit rows need every product linked from above and from below.
  const links = digitConstraints.length === 0 ? neededLinks(program) : allLinks(program);
  const mip: Program = {
    sense: "maximise",
    variables: program.values.map((value, column) => ({
      objective: Math.abs(value / unit) < LEAST_VALUE ? 0 : value / unit,
      min: 0,
      max: 1,
      integer: column < items,
    })),
    rows: [...links.map(toRow), ...cuts],
  };
  for (const constraint of program.constraints)
    if (!digitConstraints.includes(constraint)) addRelaxedRow(mip, constraint);
  for (const constraint of digitConstraints) addDigitRows(mip, constraint);
  return mip;
}

/**
 * Solves, adds a no-good cut for the answer, and solves again, until no improving selection can hide within the
 * solver's tolerances. Returns an upper bound on the selections not ruled out.
 */
export async function solveVerified(
  given: BinaryProgram,
  incumbent: Incumbent,
  context: SolveContext,
): Promise<number> {
  const rejections = new Map<RejectionCause, number>();
  const needsDigitRows = (cause: RejectionCause): boolean =>
    (rejections.get(cause) ?? 0) >= REJECTIONS_BEFORE_DIGIT_ROWS;
  const cuts: Row[] = [];
  let bound = trivialBound(given);

  while (bound >= incumbent.cutoff && context.workBudget.remainingMs > 0) {
    const program = withClampedValues(given, incumbent);
    const unit = maxAbs(program.values) / LARGEST_VALUE || 1;
    const allowance = objectiveTolerance(program, unit);
    const digitConstraints = [
      ...program.constraints.filter(needsDigitRows),
      ...(needsDigitRows("value") ? [cutoffConstraint(program, incumbent)] : []),
    ];
    const solverCutoff =
      incumbent.on || incumbent.wantsTie ? (incumbent.cutoff - program.constant - allowance) / unit : undefined;
    const solution = await callSolver(toMip(program, unit, digitConstraints, cuts), context, solverCutoff);
    if (solution.status === "infeasible") return -Infinity;
    if (solution.status === "feasible") incumbent.offer(program, picksIn(program, solution.values));
    if ("bound" in solution && solution.bound !== undefined) {
      bound = Math.min(bound, program.constant + solution.bound * unit + allowance);
    }
    if (solution.status !== "optimal") break;

    const picks = picksIn(program, solution.values);
    const on = columnsOn(program, picks);
    const improved = incumbent.offer(program, picks);
    const reached = Math.max(valueOf(program, on), program.constant + solution.objective * unit);
    bound = Math.min(bound, reached + allowance);
    const causes: RejectionCause[] = program.constraints.filter((constraint) => !isSatisfied(constraint, on));
    if (causes.length === 0 && !improved) causes.push("value");
    for (const cause of causes) rejections.set(cause, (rejections.get(cause) ?? 0) + 1);
    cuts.push(noGoodCut(picks));
  }
  return bound;
}
