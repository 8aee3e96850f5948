// The dual simplex method in active-set form, with the bound-flipping ratio test and Neumaier–Shcherbina safe bounds.
// It suits programs with few variables and many rows, solved thousands of times with other bounds, rows or objectives.
// The engine's `Tableau` cannot serve: it holds every row densely, and takes only 0-1 columns and a fixed set of rows.
// See docs/method/robustness.md, "Numbers".
import type { Row } from "../../../../solver/index.js";
import { seededRandom } from "../../../../utils/index.js";

const FEASIBILITY_TOLERANCE = 1e-9;
const DUAL_TOLERANCE = 1e-11;
const SMALLEST_PIVOT = 1e-8;
/** Most variables cost nothing, so the method would stall on ties unless each cost were moved by about this. */
const PERTURBATION = 1e-7;
/** A maximum is found to within this. */
const PRECISION = 1e-13;
/** A smaller slope or residual is rounding residue. */
const RESIDUE = 1e-13;
/** A row that has not been active for this many pivots is idle. */
const WATCHED_PIVOTS = 300;
/** Pivots for each variable before the inverse is built afresh, to shed the rounding errors that they accumulate. */
const PIVOTS_BETWEEN_RESTARTS = 100;

/** `stopped` is by the cutoff, the deadline or numerical trouble. `bound` is valid whatever the outcome. */
export type LpOutcome = "optimal" | "infeasible" | "stopped";

/**
 * Maximises over variables that all have finite bounds. Constraint i is the bounds of variable i, and the rows follow.
 * Every constraint then has two finite sides, so any basis is made dual feasible by choosing sides.
 */
export class BoxedLp {
  readonly size: number;
  readonly point: Float64Array;
  readonly objective: Float64Array;
  /** The objective less what the rows' duals explain. Moving a variable off its better bound costs at least this. */
  readonly reducedCosts: Float64Array;
  /** No feasible point is worth more. */
  bound = Infinity;
  /** By constraint. A variable's bounds may be changed between solves, within those that it began with. */
  readonly lower: number[];
  readonly upper: number[];

  private readonly box: { lower: readonly number[]; upper: readonly number[] };
  private readonly starts = [0];
  private readonly variables: number[] = [];
  private readonly coefficients: number[] = [];
  /** By slot: the active constraint, whether it is at its upper side, and its dual. */
  private readonly active: Int32Array;
  private readonly atUpper: Uint8Array;
  private readonly duals: Float64Array;
  /** By constraint: its slot, or −1. */
  private readonly slots: number[] = [];
  /** At `variable × size + slot`: the derivative of the variable by that slot's constraint. */
  private readonly inverse: Float64Array;
  private readonly slopes: Float64Array;
  private readonly nonzero: Int32Array;
  /** By variable: the direction in which its cost is perturbed, over its width. */
  private readonly noise: Float64Array;
  private nonzeroCount = 0;
  private pivots = 0;
  /** Pivots since it was built. */
  private age = 0;
  private readonly random = seededRandom(1);
  private readonly all: number[] = [];
  private watched: number[] = [];
  /** By constraint: the age at which it last left the basis. */
  private readonly lastActive: number[] = [];

  constructor(lower: readonly number[], upper: readonly number[], rows: readonly Row[] = []) {
    const size = (this.size = lower.length);
    this.box = { lower, upper };
    this.lower = [...lower];
    this.upper = [...upper];
    this.point = new Float64Array(size);
    this.objective = new Float64Array(size);
    this.reducedCosts = new Float64Array(size);
    this.active = new Int32Array(size);
    this.atUpper = new Uint8Array(size);
    this.duals = new Float64Array(size);
    this.inverse = new Float64Array(size * size);
    this.slopes = new Float64Array(size);
    this.nonzero = new Int32Array(size);
    this.noise = Float64Array.from(lower, (least, at) => -(1 + this.random()) / (2 * Math.max(1, upper[at]! - least)));
    for (let variable = 0; variable < size; variable++) {
      this.starts.push(variable + 1);
      this.variables.push(variable);
      this.coefficients.push(1);
      this.slots.push(variable);
      this.all.push(this.lastActive.push(-Infinity) - 1);
    }
    this.restart();
    for (const row of rows) this.addRow(row);
  }

  addRow({ terms, min, max }: Row): void {
    const unit = terms.reduce((most, [, coefficient]) => Math.max(most, Math.abs(coefficient)), 0) || 1;
    let least = 0;
    let most = 0;
    for (const [variable, coefficient] of terms) {
      least += coefficient * (coefficient > 0 ? this.box.lower : this.box.upper)[variable]!;
      most += coefficient * (coefficient > 0 ? this.box.upper : this.box.lower)[variable]!;
    }
    if (least >= min && most <= max) return;
    for (const [variable, coefficient] of terms) {
      this.variables.push(variable);
      this.coefficients.push(coefficient / unit);
    }
    this.starts.push(this.variables.length);
    // An open side is put just beyond the box, where it is never what holds a solution back.
    this.lower.push(min > -Infinity ? min / unit : Math.min(least, max) / unit - 1);
    this.upper.push(max < Infinity ? max / unit : Math.max(most, min) / unit + 1);
    this.slots.push(-1);
    this.all.push(this.lastActive.push(-Infinity) - 1);
  }

  /** Finds the maximum, starting from the last basis. */
  solve(): LpOutcome {
    const outcome = this.solveAgainst(-Infinity, Infinity);
    return outcome === "optimal" && this.bound > this.value + PRECISION
      ? this.unperturbed(-Infinity, Infinity)
      : outcome;
  }

  /** Finds out whether the maximum is above a cutoff. The point may be a little short of optimal. */
  solveAgainst(cutoff: number, deadline: number): LpOutcome {
    if (this.pivots > PIVOTS_BETWEEN_RESTARTS * this.size) this.restart();
    const outcome = this.iterate(cutoff, deadline, PERTURBATION);
    const isUnclear = this.bound > cutoff && (outcome === "stopped" || this.value <= cutoff);
    return isUnclear && performance.now() <= deadline ? this.unperturbed(cutoff, deadline) : outcome;
  }

  private unperturbed(cutoff: number, deadline: number): LpOutcome {
    const outcome = this.iterate(cutoff, deadline, 0);
    if (outcome !== "stopped" || this.bound <= cutoff || performance.now() > deadline) return outcome;
    this.restart();
    return this.iterate(cutoff, deadline, PERTURBATION);
  }

  /** Of the objective, at the point. */
  private get value(): number {
    let value = 0;
    for (let variable = 0; variable < this.size; variable++) value += this.objective[variable]! * this.point[variable]!;
    return value;
  }

  private iterate(cutoff: number, deadline: number, perturbation: number): LpOutcome {
    const { size } = this;
    this.refresh(perturbation);
    let outcome: LpOutcome = "stopped";
    for (let count = 1; count < 40 * size + 400; count++) {
      if (
        this.value < cutoff - FEASIBILITY_TOLERANCE - size * perturbation ||
        (count % 32 === 0 && performance.now() > deadline)
      )
        break;
      // A long run may be a cycle, which a search from a moving start breaks.
      const entering = this.violatedConstraint(count > 8 * size + 80);
      if (entering < 0) {
        outcome = "optimal";
        break;
      }
      const direction = this.activity(entering) < this.lower[entering]! ? 1 : -1;
      const target = direction > 0 ? this.lower[entering]! : this.upper[entering]!;
      this.computeSlopes(entering);
      const slot = this.ratioTest(direction, Math.abs(target - this.activity(entering)));
      if (slot >= 0) this.pivot(slot, entering, target, direction);
      else if (!this.isUnreachable(entering, direction, target)) break;
      else {
        this.bound = -Infinity;
        return "infeasible";
      }
    }
    this.reducedCosts.set(this.objective);
    this.bound = this.safeBound(this.duals, 1);
    return outcome;
  }

  private restart(): void {
    this.pivots = 0;
    this.inverse.fill(0);
    this.duals.fill(0);
    this.point.fill(0);
    this.slots.fill(-1);
    for (let variable = 0; variable < this.size; variable++) {
      this.active[variable] = variable;
      this.slots[variable] = variable;
      this.inverse[variable * this.size + variable] = 1;
    }
  }

  /** Iterative refinement of the duals and the point. It also takes in a changed objective and changed bounds. */
  private refresh(perturbation: number): void {
    const { size, duals, inverse, active, atUpper, reducedCosts: residuals } = this;
    for (let variable = 0; variable < size; variable++) {
      residuals[variable] = this.objective[variable]! + perturbation * this.noise[variable]!;
    }
    for (let slot = 0; slot < size; slot++) this.addTo(residuals, active[slot]!, -duals[slot]!);
    for (let variable = 0; variable < size; variable++) {
      const residual = residuals[variable]!;
      if (Math.abs(residual) <= RESIDUE) continue;
      for (let slot = 0; slot < size; slot++) duals[slot]! += residual * inverse[variable * size + slot]!;
    }
    for (let slot = 0; slot < size; slot++) {
      if (Math.abs(duals[slot]!) > 10 * DUAL_TOLERANCE) atUpper[slot] = duals[slot]! > 0 ? 1 : 0;
      const constraint = active[slot]!;
      const step = (atUpper[slot] ? this.upper : this.lower)[constraint]! - this.activity(constraint);
      if (Math.abs(step) > RESIDUE) this.move(slot, step);
    }
  }

  private activity(constraint: number): number {
    const { variables, coefficients, point } = this;
    let sum = 0;
    for (let at = this.starts[constraint]!, end = this.starts[constraint + 1]!; at < end; at++) {
      sum += coefficients[at]! * point[variables[at]!]!;
    }
    return sum;
  }

  private addTo(vector: Float64Array, constraint: number, times: number): void {
    if (times === 0) return;
    for (let at = this.starts[constraint]!, end = this.starts[constraint + 1]!; at < end; at++) {
      vector[this.variables[at]!]! += times * this.coefficients[at]!;
    }
  }

  private move(slot: number, step: number): void {
    const { size, point, inverse } = this;
    for (let variable = 0; variable < size; variable++) point[variable]! += step * inverse[variable * size + slot]!;
  }

  /** The most violated constraint, or −1. Few rows ever bind, so the idle ones are looked at only when the others hold. */
  private violatedConstraint(isCycling: boolean): number {
    const { slots, lastActive, size } = this;
    const worst = this.mostViolated(this.watched, isCycling);
    if (worst >= 0) return worst;
    const found = this.mostViolated(this.all, isCycling);
    if (found < 0) return found;
    const since = this.age - WATCHED_PIVOTS;
    this.watched = this.all.filter(
      (each) => each < size || each === found || slots[each]! >= 0 || lastActive[each]! > since,
    );
    return found;
  }

  private mostViolated(constraints: readonly number[], isCycling: boolean): number {
    const { lower, upper, slots } = this;
    let worst = -1;
    let most = 0;
    for (let at = 0; at < constraints.length; at++) {
      const constraint = constraints[at]!;
      if (slots[constraint]! >= 0) continue;
      const activity = this.activity(constraint);
      const violation = Math.max(lower[constraint]! - activity, activity - upper[constraint]!);
      if (violation <= FEASIBILITY_TOLERANCE) continue;
      // A random choice breaks a cycle.
      const score = isCycling ? this.random() : violation;
      if (score <= most) continue;
      worst = constraint;
      most = score;
    }
    return worst;
  }

  /** A function that brings back the present basis. */
  checkpoint(): () => void {
    const copies = [this.inverse, this.point, this.duals, this.active, this.atUpper].map(
      (own) => [own, own.slice()] as const,
    );
    return () => {
      for (const constraint of this.active) this.slots[constraint] = -1;
      for (const [own, copy] of copies) own.set(copy);
      this.active.forEach((constraint, slot) => (this.slots[constraint] = slot));
    };
  }

  /** The derivative of a constraint by each slot. */
  private computeSlopes(constraint: number): void {
    const { size, slopes, inverse, nonzero } = this;
    slopes.fill(0);
    for (let at = this.starts[constraint]!, end = this.starts[constraint + 1]!; at < end; at++) {
      const variable = this.variables[at]!;
      const coefficient = this.coefficients[at]!;
      const own = this.slots[variable]!;
      if (own >= 0) slopes[own]! += coefficient;
      else
        for (let slot = 0, cell = variable * size; slot < size; slot++) slopes[slot]! += coefficient * inverse[cell++]!;
    }
    let count = 0;
    for (let slot = 0; slot < size; slot++) if (Math.abs(slopes[slot]!) > RESIDUE) nonzero[count++] = slot;
    this.nonzeroCount = count;
  }

  /** Harris's two passes. A slot that cannot close the gap alone flips to its other side. −1 when none is left. */
  private ratioTest(direction: number, gap: number): number {
    const { slopes, duals, atUpper, active, nonzero, nonzeroCount, lower, upper } = this;
    for (;;) {
      let limit = Infinity;
      let best = -1;
      let bestRate = 0;
      for (let pass = 0; pass < 2; pass++) {
        for (let at = 0; at < nonzeroCount; at++) {
          const slot = nonzero[at]!;
          const side = atUpper[slot] ? 1 : -1;
          const rate = -side * direction * slopes[slot]!;
          if (rate < SMALLEST_PIVOT || lower[active[slot]!] === upper[active[slot]!]) continue;
          const cost = Math.max(side * duals[slot]!, 0);
          if (pass === 0) limit = Math.min(limit, (cost + DUAL_TOLERANCE) / rate);
          else if (cost <= limit * rate && rate > bestRate) {
            best = slot;
            bestRate = rate;
          }
        }
      }
      if (best < 0) return best;
      const span = upper[active[best]!]! - lower[active[best]!]!;
      if (bestRate * span > gap - FEASIBILITY_TOLERANCE) return best;
      this.move(best, atUpper[best] ? -span : span);
      atUpper[best]! ^= 1;
      gap -= bestRate * span;
    }
  }

  private pivot(slot: number, entering: number, target: number, direction: number): void {
    const { size, inverse, slopes, nonzero, nonzeroCount, point, duals } = this;
    const pivot = slopes[slot]!;
    const step = target - this.activity(entering);
    for (let variable = 0, start = 0; variable < size; variable++, start += size) {
      const cell = inverse[start + slot]!;
      if (cell === 0) continue;
      const factor = Math.abs(cell) > RESIDUE ? cell / pivot : 0;
      if (factor !== 0)
        for (let at = 0; at < nonzeroCount; at++) inverse[start + nonzero[at]!]! -= factor * slopes[nonzero[at]!]!;
      inverse[start + slot] = factor;
      point[variable]! += factor * step;
    }
    const dual = duals[slot]! / pivot;
    for (let at = 0; at < nonzeroCount; at++) duals[nonzero[at]!]! -= dual * slopes[nonzero[at]!]!;
    duals[slot] = dual;
    if (entering < size) {
      inverse.fill(0, entering * size, (entering + 1) * size);
      inverse[entering * size + slot] = 1;
    }
    this.lastActive[this.active[slot]!] = this.age++;
    this.slots[this.active[slot]!] = -1;
    this.slots[entering] = slot;
    this.active[slot] = entering;
    this.atUpper[slot] = direction > 0 ? 0 : 1;
    this.pivots++;
  }

  /** Checks the Farkas certificate in the slopes against the rows themselves. */
  private isUnreachable(constraint: number, direction: number, target: number): boolean {
    this.reducedCosts.fill(0);
    this.addTo(this.reducedCosts, constraint, direction);
    return this.safeBound(this.slopes, direction) < direction * target - FEASIBILITY_TOLERANCE / 10;
  }

  /** The Lagrangian bound on the objective now in `reducedCosts`. It holds for any multipliers, however inexact. */
  private safeBound(multipliers: Float64Array, sign: number): number {
    const { size, active, reducedCosts, lower, upper } = this;
    let bound = 0;
    for (let slot = 0; slot < size; slot++) {
      const constraint = active[slot]!;
      const multiplier = sign * multipliers[slot]!;
      if (constraint < size) continue;
      bound += multiplier * (multiplier > 0 ? upper : lower)[constraint]!;
      this.addTo(reducedCosts, constraint, -multiplier);
    }
    for (let variable = 0; variable < size; variable++) {
      const cost = reducedCosts[variable]!;
      bound += cost * (cost > 0 ? upper : lower)[variable]!;
    }
    return bound;
  }
}
