/**
 * The scenarios as a linear program: the preferences' variables, and interval variables, each of which lies anywhere
 * between two forms in those. This is exact for most figures. For the rest it is a relaxation, which tightens as the
 * figure's range is split. See docs/method/robustness.md, "Ranges and ratings".
 */
import type { Term } from "../../../../solver/index.js";
import { added, between, difference, type Form, scaled, valueOf } from "../linear/forms.js";
import { type Figure, rangeOf } from "./figures.js";
import type { Preferences } from "./preferences.js";
import type { Scenario, ValueModel } from "./value-model.js";

export interface Interval {
  low: Form;
  high: Form;
}

/** A figure over part of its range. */
export interface FigurePiece {
  figure: Figure;
  positions: number[];
  /** The project's form at each of `positions`. */
  forms: Form[];
  own: Interval;
  /** What the figure adds to each interaction: slope × own + a residual. */
  effects: { slope: number; residual: Interval }[];
  isExact: boolean;
}

const NEGLIGIBLE = 1e-12;

/** A form that is nowhere below any of these. It is one of them, unless the scales decide which is highest. */
function upperEnvelope({ polytope, one }: Preferences, forms: readonly Form[]): { form: Form; isExact: boolean } {
  const highest = forms.reduce((best, form) =>
    valueOf(form, polytope.centre) > valueOf(best, polytope.centre) ? form : best,
  );
  let excess = 0;
  for (const form of forms) {
    const over = form === highest ? [] : difference(form, highest);
    if (polytope.roughMaximum(over) > NEGLIGIBLE) excess = Math.max(excess, polytope.maximum(over));
  }
  const isExact = excess <= NEGLIGIBLE;
  return { form: isExact ? highest : added(highest, scaled(one, excess)), isExact };
}

function envelope(preferences: Preferences, forms: readonly Form[]): Interval & { isExact: boolean } {
  const high = upperEnvelope(preferences, forms);
  const low = upperEnvelope(
    preferences,
    forms.map((form) => scaled(form, -1)),
  );
  return { low: scaled(low.form, -1), high: high.form, isExact: low.isExact && high.isExact };
}

const isPoint = ({ low, high }: Interval): boolean =>
  difference(high, low).every(([, factor]) => Math.abs(factor) <= NEGLIGIBLE);

export function pieceOf(preferences: Preferences, figure: Figure, [from, to] = rangeOf(figure)): FigurePiece {
  const positions = [from, ...figure.breakpoints.filter((at) => at > from && at < to), to];
  const formsByPosition = positions.map((position) => figure.formsAt(position));
  const formsOf = (at: number): Form[] => formsByPosition.map((forms) => forms[at]!);
  const rise = (forms: Form[]): number => valueOf(difference(forms.at(-1)!, forms[0]!), preferences.polytope.centre);
  const forms = formsOf(0);
  const own = envelope(preferences, forms);
  const effects = figure.items.slice(1).map((_, at) => {
    const changes = formsOf(at + 1);
    const withSlope = (slope: number): FigurePiece["effects"][number] => {
      const residuals = changes.map((form, position) => added(form, scaled(forms[position]!, -slope)));
      return { slope, residual: envelope(preferences, residuals) };
    };
    // Where the project's own value is nearly flat, a secant would only add rounding error.
    const secant = rise(changes) / rise(forms);
    const linear = withSlope(Math.abs(secant) < 1e3 && Math.abs(secant) > NEGLIGIBLE ? secant : 0);
    // Otherwise the value after the interaction varies by itself, beside the value before it.
    return isPoint(linear.residual) ? linear : withSlope(-1);
  });
  const isExact = own.isExact && effects.every(({ residual }) => isPoint(residual));
  return { figure, positions, forms, own, effects, isExact };
}

/** Splits at a breakpoint while there is one, and then in half. */
export function splitPiece(preferences: Preferences, { figure, positions }: FigurePiece): FigurePiece[] {
  const [from, to] = [positions[0]!, positions.at(-1)!];
  const middle = positions.length > 2 ? positions[positions.length >> 1]! : (from + to) / 2;
  return [pieceOf(preferences, figure, [from, middle]), pieceOf(preferences, figure, [middle, to])];
}

export class IntervalModel {
  /** Variable `firstInterval + i` lies in `intervals[i]`. */
  readonly intervals: Interval[] = [];
  readonly firstInterval: number;
  /** By item, over the variables of both kinds. */
  private readonly items: Form[];
  /** By figure: the variable of its own value, then what it adds to each of its interactions. */
  private readonly parts: { variable: number; effects: Form[] }[];

  constructor(
    readonly model: ValueModel,
    readonly pieces: readonly FigurePiece[],
  ) {
    this.firstInterval = model.preferences.polytope.size;
    const items = model.items.map((form) => [...form]);
    const newVariable = (interval: Interval): number => this.firstInterval + this.intervals.push({ ...interval }) - 1;
    // A project's figures that nothing else depends on share one variable, for their sum.
    const shared = new Map<number, number>();
    this.parts = pieces.map(({ figure, own, effects }) => {
      const project = figure.items[0]!;
      const isApart = effects.some(({ slope }) => slope !== 0);
      let variable = isApart ? undefined : shared.get(project);
      if (variable === undefined) {
        variable = newVariable(own);
        items[project]!.push([variable, 1]);
        if (!isApart) shared.set(project, variable);
      } else {
        const sum = this.intervalOf(variable);
        sum.low = added(sum.low, own.low);
        sum.high = added(sum.high, own.high);
      }
      const forms = effects.map(({ slope, residual }): Form => {
        const rest: Form = isPoint(residual) ? residual.low : [[newVariable(residual), 1]];
        return [...scaled([[variable, 1]], slope), ...rest];
      });
      forms.forEach((form, at) => items[figure.items[at + 1]!]!.push(...form));
      return { variable, effects: forms };
    });
    this.items = items;
  }

  intervalOf(variable: number): Interval {
    return this.intervals[variable - this.firstInterval]!;
  }

  /** The value of items with multipliers. */
  formOf(items: Form): Term[] {
    return added(...items.map(([item, multiplier]) => scaled(this.items[item]!, multiplier)));
  }

  /** Puts each interval variable at the end that makes the form greatest, except those that are kept. */
  upperForm(form: Form, isKept: (variable: number) => boolean = () => false): Term[] {
    const terms: Term[] = [];
    for (const term of form) {
      const [variable, factor] = term;
      if (variable < this.firstInterval || isKept(variable)) terms.push(term);
      else terms.push(...scaled(this.intervalOf(variable)[factor > 0 ? "high" : "low"], factor));
    }
    return this.intervals.length === 0 ? terms : added(terms);
  }

  /**
   * The scenario nearest to a point at which each interval variable lies a fraction of the way up. `errors` gives, by
   * figure, how far the relaxation's values for its items are from the scenario's.
   */
  scenarioAt(
    point: Float64Array,
    fractionOf: (variable: number) => number,
  ): Scenario & { errors: Map<number, number[]> } {
    // Where a weight is 0 every position is worth the same, and the interior tells them apart.
    const { centre } = this.model.preferences.polytope;
    const near = point.map((value, at) => value + NEGLIGIBLE * centre[at]!);
    const within = ({ low, high }: Interval, variable: number): number =>
      between(valueOf(low, near), valueOf(high, near), fractionOf(variable));
    const errors = new Map<number, number[]>();
    const positions = Float64Array.from(this.pieces, (piece, index) => {
      const { variable, effects } = this.parts[index]!;
      const own = within(piece.own, variable);
      const position = positionWorth(piece, near, own);
      if (piece.isExact) return position;
      const valueAt = (at: number): number => (at < this.firstInterval ? point[at]! : within(this.intervalOf(at), at));
      const relaxed = [
        own,
        ...effects.map((form) => form.reduce((sum, [at, factor]) => sum + factor * valueAt(at), 0)),
      ];
      errors.set(
        index,
        piece.figure.formsAt(position).map((form, at) => relaxed[at]! - valueOf(form, point)),
      );
      return position;
    });
    return { point, positions, errors };
  }
}

/** The position at which the project's own value is nearest to `target`. */
function positionWorth({ positions, forms }: FigurePiece, point: Float64Array, target: number): number {
  const values = forms.map((form) => valueOf(form, point));
  let nearest = positions[0]!;
  let least = Infinity;
  for (let at = 1; at < values.length; at++) {
    const [from, to] = [values[at - 1]!, values[at]!];
    const exact = from === to ? 0 : (target - from) / (to - from);
    const fraction = exact < NEGLIGIBLE ? 0 : exact > 1 - NEGLIGIBLE ? 1 : exact;
    const distance = Math.abs(between(from, to, fraction) - target);
    if (distance >= least) continue;
    nearest = fraction === 1 ? positions[at]! : between(positions[at - 1]!, positions[at]!, fraction);
    least = distance;
  }
  return nearest;
}
