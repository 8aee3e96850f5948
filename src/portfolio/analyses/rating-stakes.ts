/**
 * One-way sensitivity of the portfolio to each pooled rating, over the range that its raters allow.
 * See docs/method/ratings.md, "What is at stake in a rating".
 */
import type { Case, RatingTarget } from "../../model/index.js";
import { lookup, sum } from "../../utils/index.js";
import type { PooledValue } from "../../valuation/index.js";
import type { Solution } from "../formulate/column-map.js";
import { portfolioValue } from "../formulate/evaluate.js";
import { type Formulation, reformulate, withWeights } from "../formulate/formulation.js";
import type { Swap } from "../interpret/choice.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis, solveForRegret } from "./analysis.js";

export interface Stake extends Swap {
  /** By how much the recommended portfolio could fall short of the best. */
  stake: number;
  couldChange: boolean;
}

export interface RatingStake extends Stake {
  concern: string;
}

/** Its own stake is that of all its ratings moving together, which can be above 0 when each alone is 0. */
export interface ProjectStake extends Stake {
  project: string;
  name: string;
  recommended: boolean;
  /** Those on which its raters allow more than one value. */
  ratings: RatingStake[];
}

export interface RatingStakes extends Analysis {
  /** Those that could change the portfolio first, the highest stake first. Unless `complete`, some are missing. */
  projects: ProjectStake[];
  /** Whether the ratings of the projects that cannot change the portfolio alone could do so together. Null if unknown. */
  restCouldChange: boolean | null;
}

/** A pooled value that could be another. */
interface OpenRating extends RatingTarget {
  pooled: PooledValue;
  /** The positions of its project and its concern in the case. */
  row: number;
  column: number;
  /** Only lowering it can unseat a selected project, and only raising it can bring in another, by weight × change. */
  isLinear: boolean;
}

type Move = OpenRating & { value: number };

const NO_STAKE: Stake = { stake: 0, couldChange: false, enter: [], leave: [] };

/** A difference of values that is this small, against the values themselves, is rounding. */
const RELATIVE_TOLERANCE = 1e-9;

/** Which disputed ratings could change the portfolio. */
export function rankRatingStakes(theCase: Case, options: AnalysisOptions = {}): Promise<RatingStakes> {
  return runAnalysis(theCase, options, () => async (context) => {
    const { session, formulation, solution } = context;
    if (solution === undefined) return { projects: [], restCouldChange: null };
    const selected = new Set(formulation.columns.selectedProjects(solution));
    const adverse = (rating: OpenRating): Move => ({
      ...rating,
      value: rating.pooled[selected.has(rating.project) ? "low" : "high"],
    });
    const disputed = theCase.projects
      .map(({ id, name }, row) => ({ project: id, name, open: openRatings(formulation, id, row) }))
      .filter(({ open }) => open.length > 0);
    const projects = await session.mapWhileTimeLasts(
      "Trying each project's ratings",
      disputed,
      async ({ open, ...project }) => ({
        ...project,
        recommended: selected.has(project.project),
        ...(await stakesOf(context, solution, open.map(adverse))),
      }),
    );
    const rest = disputed.filter((_, index) => projects[index]?.couldChange === false).flatMap(({ open }) => open);
    const together = session.complete ? await tryMoves(context, solution, rest.map(adverse)) : undefined;
    // Where the worst direction is not known, finding no change in one direction proves nothing.
    const isSettled = together?.couldChange || rest.every(({ isLinear }) => isLinear);
    return { projects: projects.sort(byStake), restCouldChange: isSettled ? (together?.couldChange ?? null) : null };
  });
}

const byStake = (one: Stake, other: Stake): number =>
  Number(other.couldChange) - Number(one.couldChange) || other.stake - one.stake;

const replacesLevel = ({ effects }: Case["interactions"][number], { project, concern }: RatingTarget): boolean =>
  effects.some((effect) => effect.project === project && lookup(effect.performance, concern) !== undefined);

function openRatings(
  { theCase, partialValues, interactions }: Formulation,
  project: string,
  row: number,
): OpenRating[] {
  return theCase.concerns.flatMap(({ id: concern, screening }, column) => {
    const pooled = partialValues.pooled.get(project)?.get(concern);
    if (pooled === undefined || pooled.low === pooled.high) return [];
    const isReplaced = interactions.some((interaction) => replacesLevel(interaction, { project, concern }));
    return { project, concern, pooled, row, column, isLinear: !screening && !isReplaced && !theCase.periods };
  });
}

async function stakesOf(
  context: AnalysisContext,
  solution: Solution,
  moves: Move[],
): Promise<Stake & { ratings: RatingStake[] }> {
  const ratings: RatingStake[] = [];
  if (moves.every(({ isLinear }) => isLinear)) {
    // All the moves favour the same other portfolio, so one solve gives the margin that each must pass alone.
    const together = await tryMoves(context, solution, moves);
    const sizeOf = ({ value, pooled, column }: Move): number =>
      Math.abs(value - pooled.value) * (context.formulation.weights[column] ?? 0);
    const total = sum(moves.map(sizeOf));
    for (const move of moves) {
      const stake = together.stake - (total - sizeOf(move));
      const decides = together.couldChange && (stake > RELATIVE_TOLERANCE * total || sizeOf(move) === total);
      ratings.push({ concern: move.concern, ...(decides ? { ...together, stake } : NO_STAKE) });
    }
    return { ...together, ratings };
  }
  const worstOf = async (some: Move[]): Promise<Stake> => {
    const lowered = await tryMoves(
      context,
      solution,
      some.map((move) => ({ ...move, value: move.pooled.low })),
    );
    const raised = await tryMoves(
      context,
      solution,
      some.map((move) => ({ ...move, value: move.pooled.high })),
    );
    return byStake(lowered, raised) <= 0 ? lowered : raised;
  };
  for (const move of moves) ratings.push({ concern: move.concern, ...(await worstOf([move])) });
  const [worst = NO_STAKE] = [...ratings, ...(moves.length > 1 ? [await worstOf(moves)] : [])].sort(byStake);
  const { concern, ...stake }: Stake & Partial<RatingStake> = worst;
  return { ...stake, ratings };
}

async function tryMoves({ session, formulation }: AnalysisContext, solution: Solution, moves: Move[]): Promise<Stake> {
  if (moves.every(({ value, pooled }) => value === pooled.value)) return NO_STAKE;
  const moved = withMoves(formulation, moves);
  const { best, regret } = await solveForRegret(session, moved, solution);
  // A rating can screen out a recommended project. The regret is then negative, and its size is the stake.
  const stake = Math.abs(best.value === null ? portfolioValue(moved, solution) : regret);
  const { status, value, cost, ...swap } = best;
  return { stake, couldChange: stake > 0 || swap.enter.length + swap.leave.length > 0, ...swap };
}

function withMoves(formulation: Formulation, moves: Move[]): Formulation {
  const { theCase, partialValues } = formulation;
  const pooled = new Map(partialValues.pooled);
  const projects = [...partialValues.projects];
  const interactions = [...partialValues.interactions];
  for (const move of moves) {
    const { project, concern, value, row, column } = move;
    const shift = (vectors: typeof projects, index: number, by: number): void => {
      vectors[index] = (vectors[index] ?? []).map((part, at) => (at === column ? part + by : part));
    };
    pooled.set(project, new Map(pooled.get(project)).set(concern, { ...move.pooled, value }));
    shift(projects, row, value - move.pooled.value);
    theCase.interactions.forEach((interaction, index) => {
      if (replacesLevel(interaction, move)) shift(interactions, index, move.pooled.value - value);
    });
  }
  const changed = { partialValues: { ...partialValues, pooled, projects, interactions } };
  // Without screening, only the objective changes.
  const isScreened = theCase.concerns.some(({ screening }) => screening !== undefined);
  return isScreened
    ? reformulate(formulation, changed)
    : withWeights({ ...formulation, ...changed }, formulation.weights);
}
