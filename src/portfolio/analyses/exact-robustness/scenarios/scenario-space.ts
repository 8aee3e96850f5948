import type { Row, Term } from "../../../../solver/index.js";
import { BoxedLp } from "../linear/boxed-lp.js";
import { added, type Form, scaled } from "../linear/forms.js";
import { IntervalModel, pieceOf } from "./interval-model.js";
import { centralScenario, type Scenario, type ValueModel } from "./value-model.js";

/** A gain below this fraction of the largest value that a column can have counts as a tie. */
const RELATIVE_TOLERANCE = 1e-9;

/** All the scenarios of a case, with what every search needs to know about them. */
export class ScenarioSpace {
  /** With each figure's whole range. */
  readonly intervalModel: IntervalModel;
  readonly centre: Scenario;
  /** By column: its value, over the variables of `intervalModel`. */
  readonly columnForms: Form[];
  /** About the largest value that a column can have. Linear programs count in this unit. */
  readonly unit: number;
  readonly tolerance: number;
  private readonly ranges = new Map<number, [number, number]>();

  constructor(readonly model: ValueModel) {
    const pieces = model.figures.map((figure) => pieceOf(model.preferences, figure));
    this.intervalModel = new IntervalModel(model, pieces);
    this.centre = centralScenario(model);
    this.columnForms = model.columnItems.map((items) => this.intervalModel.formOf(items));
    const size = (column: number): number => Math.max(...this.roughRangeOf(column).map(Math.abs));
    this.unit = this.columnForms.reduce((most, _, column) => Math.max(most, size(column)), 0) || 1;
    this.tolerance = RELATIVE_TOLERANCE * this.unit;
  }

  /** The least and the greatest value of a column in any scenario. */
  rangeOf(column: number): [number, number] {
    const { polytope } = this.model.preferences;
    const range = this.ranges.get(column) ?? this.boundsOf(column, (form) => polytope.maximum(form));
    this.ranges.set(column, range);
    return range;
  }

  /** A range that holds `rangeOf`, and needs no solve. */
  roughRangeOf(column: number): [number, number] {
    return (
      this.ranges.get(column) ?? this.boundsOf(column, (form) => this.model.preferences.polytope.roughMaximum(form))
    );
  }

  private boundsOf(column: number, maximum: (form: Form) => number): [number, number] {
    const greatest = (sign: number): number =>
      maximum(this.intervalModel.upperForm(scaled(this.columnForms[column]!, sign)));
    return [-greatest(-1), greatest(1)];
  }
}

/** Collects a linear program over the scenarios. Some interval variables are kept, each divided by `unit`. */
export class ScenarioProgram {
  readonly lower: number[];
  readonly upper: number[];
  readonly rows: Row[];
  /** The program's variable for each interval variable that is kept. */
  readonly kept = new Map<number, number>();

  constructor(
    private readonly intervalModel: IntervalModel,
    private readonly unit: number,
    keep: Iterable<number>,
  ) {
    const { polytope } = intervalModel.model.preferences;
    this.lower = [...polytope.lower];
    this.upper = [...polytope.upper];
    this.rows = [...polytope.rows];
    for (const variable of keep) {
      const { low, high } = intervalModel.intervalOf(variable);
      const [belowLow, belowHigh] = [scaled(low, -1 / unit), scaled(high, -1 / unit)];
      const own = this.addVariable(-polytope.roughMaximum(belowLow), polytope.roughMaximum(scaled(high, 1 / unit)));
      this.kept.set(variable, own);
      this.rows.push(
        { terms: added([[own, 1]], belowLow), min: 0, max: Infinity },
        { terms: added([[own, 1]], belowHigh), min: -Infinity, max: 0 },
      );
    }
  }

  addVariable(lower: number, upper: number): number {
    this.upper.push(Math.max(lower, upper));
    return this.lower.push(lower) - 1;
  }

  /** A form of the interval model, in units. An interval variable that is not kept is put where the form is greatest. */
  termsOf(form: Form): Term[] {
    return this.intervalModel
      .upperForm(form, (variable) => this.kept.has(variable))
      .map(([variable, factor]) =>
        this.kept.has(variable) ? [this.kept.get(variable)!, factor] : [variable, factor / this.unit],
      );
  }

  /** An upper bound on |terms|. */
  reachOf(terms: Form): number {
    return terms.reduce((sum, [at, factor]) => sum + Math.abs(factor) * Math.max(-this.lower[at]!, this.upper[at]!), 0);
  }

  build(objective: Form): BoxedLp {
    const lp = new BoxedLp(this.lower, this.upper, this.rows);
    for (const [variable, factor] of objective) lp.objective[variable]! += factor;
    return lp;
  }
}
