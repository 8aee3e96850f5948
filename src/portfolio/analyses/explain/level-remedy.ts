// The least better level or figure on one concern at which a project would be funded, with all else unchanged.
import type { Concern, Performance, Project } from "../../../model/index.js";
import { formatQuantity, lookup, quoteName, sum } from "../../../utils/index.js";
import { computePartialValues, performanceOf, scalesOf, type ValueFunction } from "../../../valuation/index.js";
import { type Formulation, reformulate } from "../../formulate/formulation.js";
import { exact } from "../../formulate/linear-expression.js";
import type { FundingTest } from "./funding-test.js";
import type { LevelRemedy } from "./result.js";

/** Figures are tried to this many significant digits of the concern's range. */
const FIGURE_DIGITS = 3;

/** Better figures on a grid, the nearest first, each worth more than the one before. */
interface Ladder {
  length: number;
  at(index: number): number;
  step: number;
}

export async function findLevelRemedy(test: FundingTest, project: Project, position: number): Promise<LevelRemedy> {
  const valueFunction = test.context.formulation.partialValues.valueFunctions[position];
  if (valueFunction === undefined) throw new RangeError("The concern is not in the case.");
  const { id, name, kind } = valueFunction.concern;
  const found = test.hasGivenUp()
    ? failure(false, "")
    : await (kind === "qualitative" ? leastLevel : leastFigure)(test, project, valueFunction, position);
  return { concern: id, name, level: null, figure: null, step: null, ...found };
}

type Found = Partial<LevelRemedy> & Pick<LevelRemedy, "exact" | "description">;

const AT_BEST: Found = { exact: true, description: "It is already as good as the scale allows." };

const failure = (isExact: boolean, description: string): Found => ({
  exact: isExact,
  description: isExact ? description : "Not established in the time.",
});

const success = (isExact: boolean, text: string): Found => ({
  exact: isExact,
  description: isExact ? `${text}.` : `${text} is enough. Less may be too, but that was not established.`,
});

/** Every better level is tried, since a threshold or an interaction can make a still better one fail. */
async function leastLevel(test: FundingTest, project: Project, { concern, value }: ValueFunction): Promise<Found> {
  const { formulation } = test.context;
  const pooled = formulation.partialValues.pooled.get(project.id)?.get(concern.id);
  const current = pooled?.value ?? value(performanceOf(project, concern.id));
  const own = concern.levels.findIndex(({ id }) => id === lookup(project.performance, concern.id));
  // A level that is worth the same can still be the one that passes a threshold.
  const better = concern.levels
    .filter(({ id }, index) => value(id) > current || (value(id) === current && index < own))
    .toReversed()
    .sort((one, other) => value(one.id) - value(other.id));
  const timeouts = test.timeouts;
  for (const level of better) {
    if (await test.passes(withPerformance(formulation, project, concern.id, level.id))) {
      return { level: level.id, ...success(test.timeouts === timeouts, quoteName(level.name)) };
    }
  }
  const best = better.at(-1);
  return best ? failure(test.timeouts === timeouts, `No level would do, not even ${quoteName(best.name)}.`) : AT_BEST;
}

async function leastFigure(
  test: FundingTest,
  project: Project,
  valueFunction: ValueFunction,
  position: number,
): Promise<Found> {
  const { formulation } = test.context;
  const { concern, measure } = valueFunction;
  const performance = performanceOf(project, concern.id);
  const current = measure(performance) ?? 0;
  const isDirect = concern.kind === "direct";
  const ladder = isDirect ? openLadder(formulation, concern, current, position) : scaleLadder(valueFunction, current);
  if (ladder.length === 0) return AT_BEST;
  const at = (index: number): Formulation =>
    withPerformance(formulation, project, concern.id, withMeasure(concern, performance, current, ladder.at(index)));
  const timeouts = test.timeouts;
  const least = await leastPassing(test, ladder.length, at);
  const isExact = test.timeouts === timeouts && isMonotone(formulation, project, concern);
  if (least === ladder.length) {
    const best = formatQuantity(ladder.at(least - 1), concern.unit);
    return failure(isExact, isDirect ? "No score would do." : `No figure on the scale would do, not even ${best}.`);
  }
  const figure = ladder.at(least);
  const isUnmatched =
    isDirect && formulation.theCase.projects.every((each) => Number(performanceOf(each, concern.id)) < figure);
  const text = `${formatQuantity(figure, concern.unit)}${isUnmatched ? " (more than any project scores)" : ""}`;
  return { figure, step: ladder.step, ...success(isExact, text) };
}

/**
 * Bisection, or `length` if none passes. Known portfolios give a bound without solving, and the step below it is solved
 * first, since that usually ends the search.
 */
async function leastPassing(test: FundingTest, length: number, at: (index: number) => Formulation): Promise<number> {
  async function bisect(
    low: number,
    high: number,
    passes: (changed: Formulation) => boolean | Promise<boolean>,
  ): Promise<number> {
    if (low === high) return low;
    const middle = Math.floor((low + high) / 2);
    return (await passes(at(middle))) ? bisect(low, middle, passes) : bisect(middle + 1, high, passes);
  }
  const known = test.isKnownToPass(at(length - 1))
    ? await bisect(0, length - 1, (each) => test.isKnownToPass(each))
    : length;
  if (known === 0 || !(await test.passes(at(known - 1)))) return known;
  return bisect(0, known - 1, (each) => test.passes(each));
}

/** With two effects on a curved scale, v(x + a) + v(x + b) − v(x) can fall as x improves. */
function isMonotone({ interactions }: Formulation, { id }: Project, concern: Concern): boolean {
  const changesIt = ({ project, performance }: Formulation["interactions"][number]["effects"][number]): boolean =>
    project === id && lookup(performance, concern.id) !== undefined;
  return concern.levels.length <= 2 || interactions.filter(({ effects }) => effects.some(changesIt)).length < 2;
}

const stepFor = (range: number): ReturnType<typeof exact> => exact(10).pow(exact(range || 1).e + 1 - FIGURE_DIGITS);

/** The multiples of the step beyond `from`, and then `to` itself. */
function gridBetween(from: number, to: number, range: number): Ladder {
  const step = stepFor(range).times(Math.sign(to - from) || 1);
  const first = exact(from).div(step).floor().plus(1);
  const length = to === from ? 0 : exact(to).div(step).ceil().minus(first).toNumber() + 1;
  const at = (index: number): number => (index === length - 1 ? to : first.plus(index).times(step).toNumber() + 0);
  return { length, at, step: step.abs().toNumber() };
}

/** Up to the most valuable level, or to a threshold that comes before it. */
function scaleLadder({ concern, value }: ValueFunction, current: number): Ladder {
  const figures = concern.levels.map(({ at = 0 }) => at);
  const best = figures.reduce((one, other) => (value(other) > value(one) ? other : one));
  const { min = -Infinity, max = Infinity } = concern.screening ?? {};
  const range = Math.max(current, ...figures) - Math.min(current, ...figures);
  const grid = gridBetween(current, Math.min(Number(max), Math.max(Number(min), best)), range);
  let most = value(current);
  const steps = Array.from({ length: grid.length }, (_, index) => grid.at(index)).filter((figure) => {
    if (value(figure) < most) return false;
    most = value(figure);
    return true;
  });
  return { length: most > value(current) ? steps.length : 0, at: (index) => steps[index] ?? NaN, step: grid.step };
}

/** A direct score has no best level. It goes up to where it outweighs all other value, or to its threshold. */
function openLadder(formulation: Formulation, concern: Concern, current: number, position: number): Ladder {
  const { theCase, objective, weights } = formulation;
  const range = theCase.projects.reduce(
    (most, each) => Math.max(most, Math.abs(Number(performanceOf(each, concern.id)))),
    0,
  );
  const factors = (theCase.periods ?? []).map(({ factor }) => factor).filter((factor) => factor > 0);
  const worthOfOne = (weights[position] ?? 0) * Math.min(1, ...factors);
  const allValue = sum(objective.terms.map(([, value]) => Math.abs(value)));
  const { min = -Infinity, max = Infinity } = concern.screening ?? {};
  const enough = Math.max(current, Number(min)) + (worthOfOne > 0 ? (2 * allValue) / worthOfOne : 0) + (range || 1);
  const end = Math.max(current, Math.min(Number(max), enough));
  // Far beyond the projects' scores the grid grows coarser, so that its length stays a safe integer.
  return gridBetween(current, end, Math.max(range, (end - current) * 1e-9));
}

/** A performance of the same form that measures `to`. The change falls in the first year, or on the reference type. */
function withMeasure({ referenceType = "" }: Concern, performance: Performance, from: number, to: number): Performance {
  if (typeof performance !== "object") return to;
  if (Array.isArray(performance)) return [(performance[0] ?? 0) + to - from, ...performance.slice(1)];
  const quantity = (lookup(performance, referenceType) ?? 0) + to - from;
  return Object.fromEntries([...Object.entries(performance), [referenceType, quantity]]);
}

function withPerformance(formulation: Formulation, project: Project, concern: string, to: Performance): Formulation {
  const changed = {
    ...project,
    performance: Object.fromEntries([...Object.entries(project.performance), [concern, to]]),
  };
  const projects = formulation.theCase.projects.map((each) => (each.id === project.id ? changed : each));
  const theCase = { ...formulation.theCase, projects };
  return reformulate(formulation, {
    theCase,
    partialValues: computePartialValues(theCase, scalesOf(formulation.matrices)),
  });
}
