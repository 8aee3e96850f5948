// The lead of a portfolio over its rivals: the most by which it beats the best of them in any one scenario. It takes
// one linear program, and spatial branch and bound over the figures for which that is only a relaxation.
// See docs/method/robustness.md, "Leads".
import type { Row } from "../../../../solver/index.js";
import type { ColumnValues } from "../../../formulate/column-map.js";
import { added, type Form, scaled, valueOf } from "../linear/forms.js";
import { IntervalModel, splitPiece } from "../scenarios/interval-model.js";
import { ScenarioProgram, type ScenarioSpace } from "../scenarios/scenario-space.js";
import { gainOver, itemsBetween, type Scenario, valuesIn } from "../scenarios/value-model.js";

export interface Lead {
  /** In `scenario`, over the best rival there. */
  gain: number;
  /** No scenario gives more. */
  bound: number;
  /** Where the rivals leave a figure open, it is at the end that suits the portfolio. */
  scenario: Scenario;
}

export interface LeadLimits {
  /** A lead of at most this need not be found exactly. */
  cutoff?: number;
  /** Any lead above this will do. */
  enough?: number;
  deadline: number;
}

/** Relaxations solved for one lead. Past this its bound stays open, and so does whatever rests on it. */
const MOST_RELAXATIONS = 2_000;

export function leadOver(
  space: ScenarioSpace,
  portfolio: ColumnValues,
  rivals: readonly ColumnValues[],
  limits: LeadLimits,
): Lead {
  const { model, tolerance } = space;
  const { cutoff = -Infinity, enough = Infinity, deadline } = limits;
  const differences = rivals.map((rival) => itemsBetween(model, portfolio, rival));
  const relevance = new Set(differences.flatMap((items) => items.map(([item]) => item)));

  function solve(intervalModel: IntervalModel): Lead & { intervalModel: IntervalModel; worstFigure?: number } {
    const { bound, scenario } = solveRelaxation(space, intervalModel, differences, portfolio);
    const values = valuesIn(model, scenario);
    const gain = rivals.reduce((least, rival) => Math.min(least, gainOver(values, portfolio, rival)), Infinity);
    let worstFigure: number | undefined;
    let most = 0;
    for (const [figure, errors] of scenario.errors) {
      const error = errors.reduce(
        (sum, part, at) => sum + (relevance.has(model.figures[figure]!.items[at]!) ? Math.abs(part) : 0),
        0,
      );
      if (error > most) [worstFigure, most] = [figure, error];
    }
    return { gain, bound: Math.max(gain, bound), scenario, intervalModel, worstFigure };
  }

  const open = [solve(space.intervalModel)];
  let best = open[0]!;
  for (let count = 0; ; count += 2) {
    open.sort((a, b) => a.bound - b.bound);
    const { bound, intervalModel, worstFigure } = open.pop()!;
    const isSettled = bound <= Math.max(cutoff, best.gain + tolerance / 2) || best.gain > enough;
    if (isSettled || worstFigure === undefined || count > MOST_RELAXATIONS || performance.now() > deadline) {
      const { point, positions } = best.scenario;
      return { gain: best.gain, bound: Math.max(best.gain, bound), scenario: { point, positions } };
    }
    for (const piece of splitPiece(model.preferences, intervalModel.pieces[worstFigure]!)) {
      const child = solve(new IntervalModel(model, intervalModel.pieces.with(worstFigure, piece)));
      if (child.gain > best.gain) best = child;
      open.push(child);
    }
  }
}

/** Maximises r subject to r ≤ value(portfolio) − value(rival) for each rival. */
function solveRelaxation(
  { model, unit }: ScenarioSpace,
  intervalModel: IntervalModel,
  differences: readonly Form[],
  portfolio: ColumnValues,
): { bound: number; scenario: ReturnType<IntervalModel["scenarioAt"]> } {
  const { polytope } = model.preferences;
  const forms = differences.map((items) => intervalModel.formOf(items));
  // An interval variable that pulls every difference the same way goes to that end, and needs no place in the program.
  const signs = new Map<number, number>();
  for (const [variable, factor] of forms.flat()) {
    if (variable < polytope.size) continue;
    signs.set(variable, (signs.get(variable) ?? Math.sign(factor)) === Math.sign(factor) ? Math.sign(factor) : 0);
  }
  const held = new Map(
    intervalModel.intervals.length === 0
      ? []
      : intervalModel.formOf(
          itemsBetween(
            model,
            portfolio,
            portfolio.map(() => false),
          ),
        ),
  );
  const endOf = (variable: number): number => ((signs.get(variable) ?? held.get(variable) ?? 0) > 0 ? 1 : 0);

  if (forms.length === 1) {
    const form = intervalModel.upperForm(forms[0]!);
    const point = polytope.maximiser(form);
    return { bound: polytope.maximum(form), scenario: intervalModel.scenarioAt(point, endOf) };
  }

  const program = new ScenarioProgram(
    intervalModel,
    unit,
    [...signs.keys()].filter((variable) => signs.get(variable) === 0),
  );
  const gains = forms.map((form) => program.termsOf(form));
  const reach = gains.reduce((most, terms) => Math.max(most, program.reachOf(terms)), 0);
  const lead = program.addVariable(-reach, reach);
  program.rows.push(
    ...gains.map((terms): Row => ({ terms: added([[lead, 1]], scaled(terms, -1)), min: -Infinity, max: 0 })),
  );
  const lp = program.build([[lead, 1]]);
  const isSolved = lp.solve() === "optimal";
  const point = isSolved ? lp.point.slice(0, polytope.size) : polytope.centre;
  const fractionOf = (variable: number): number => {
    const own = program.kept.get(variable);
    if (own === undefined) return endOf(variable);
    const { low, high } = intervalModel.intervalOf(variable);
    const [from, to] = [valueOf(low, point), valueOf(high, point)];
    return to > from ? Math.min(1, Math.max(0, (lp.point[own]! * unit - from) / (to - from))) : 0;
  };
  return {
    bound: (lp.bound > -Infinity ? lp.bound : reach) * unit,
    scenario: intervalModel.scenarioAt(point, fractionOf),
  };
}
