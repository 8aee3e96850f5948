/**
 * The regret of the recommended portfolio under each expert's own scales, in all and matrix by matrix.
 * See docs/method/portfolio.md, "The value at stake in a matrix".
 */
import {
  type Case,
  type CountedRatings,
  type Expert,
  isRaterSlot,
  matricesOf,
  type MatrixOutline,
  ratingsInUse,
  type Score,
  withOwnRatings,
} from "../../model/index.js";
import {
  anchorScale,
  averageScale,
  type Camp,
  campsAmong,
  type OwnScale,
  reversalWarnings,
  scalesOf,
  solveOwnScale,
  solveProposedScale,
  type Warning,
  type WeightedScale,
} from "../../valuation/index.js";
import type { Solution } from "../formulate/column-map.js";
import { valueGain } from "../formulate/evaluate.js";
import type { Swap } from "../interpret/choice.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis } from "./analysis.js";
import {
  combinationsFavouringRivals,
  findJointDisputes,
  findRunnersUp,
  type JointDispute,
  type ScaleEffect,
} from "./joint-disputes.js";
import {
  type ScalePortfolio,
  type Scales,
  type SolvedContext,
  solveUnder,
  solveWithScales,
  withScales,
} from "./other-scales.js";

/** The best portfolio under someone's judgments and ratings. What they have not judged or rated stays as in the case. */
export interface ExpertPortfolio extends ScalePortfolio {
  /** Null for the panel's proposal. */
  expert: string | null;
  name: string;
  /** Matrices in which they are inconsistent, so that the nearest consistent judgments were used. */
  repaired: string[];
  /** Matrices in which their scale cannot be anchored, so that the case's own was used. */
  unusable: string[];
  /** Where their scales reverse an order that the case fixes. */
  warnings: Warning[];
}

/** Experts of weight 0 count for nothing here. */
export interface DisputedMatrix extends Swap {
  matrix: string;
  name: string;
  /** The largest regret that any expert's scale causes, in this matrix alone. At 0 it may still matter with others. */
  stake: number;
  /** The expert whose scale that is, and what it would change. */
  expert: string | null;
  /** How many experts' scales differ from the one in use. */
  dissenters: number;
  /** The average of the experts' scales, and the best portfolio with it in this matrix alone. */
  average: ScalePortfolio & { scale: Score[] };
  /** The same for each camp. Empty unless the experts split into camps. */
  camps: (ScalePortfolio & Camp)[];
}

export interface ContestedProject {
  project: string;
  name: string;
  recommended: boolean;
  /** The experts whose own portfolios hold it. */
  chosenBy: string[];
  inProposal: boolean;
}

export interface Disagreements extends Analysis {
  /** The proposal, then each expert who has judged or rated. */
  portfolios: ExpertPortfolio[];
  /** The projects on which the portfolios differ. */
  contested: ContestedProject[];
  /** The highest stake first. */
  matrices: DisputedMatrix[];
  /** Matrices that have nothing at stake alone, but change the portfolio together. */
  joint: JointDispute[];
  /** The judged matrices in which no expert's scales change the portfolio, alone or together. Empty without a proof. */
  nothingAtStake: string[];
}

/** The anchored scales of one expert, or of the panel's proposal. */
interface ExpertScales extends Pick<ExpertPortfolio, "expert" | "name" | "repaired" | "unusable" | "warnings"> {
  weight: number;
  scales: Map<string, Score[]>;
}

/** Which of the panel's disagreements change the portfolio, and by how much value. */
export function rankDisagreements(theCase: Case, options: AnalysisOptions = {}): Promise<Disagreements> {
  return runAnalysis(theCase, options, () => async ({ solution, ...rest }) => {
    const panel = theCase.panel.filter(
      ({ id, judgments, ratings = [] }) => judgments.length + ratings.length > 0 && !isRaterSlot(id),
    );
    if (solution === undefined || panel.length === 0) {
      return { portfolios: [], contested: [], matrices: [], joint: [], nothingAtStake: [] };
    }
    const context = { ...rest, solution };
    const { session } = context;
    const expertScales = await session.mapWhileTimeLasts(
      "Reading each expert's scales",
      [undefined, ...panel],
      (expert) => solveExpertScales(context, expert),
    );
    const inUse = ratingsInUse(theCase);
    const rivals: Solution[] = [];
    const portfolios = await session.withTimeFraction(1 / 2, () =>
      session.mapWhileTimeLasts("Solving for each expert", expertScales, async ({ scales, weight, ...view }) => {
        const expert = panel.find(({ id }) => id === view.expert);
        const { portfolio, best } = await solveOwnPortfolio(context, scales, inUse, expert);
        if (best !== undefined && weight > 0 && portfolio.regret > 0) rivals.push(best);
        return { ...view, ...portfolio };
      }),
    );
    const counted = expertScales.filter(({ weight }) => weight > 0);
    return {
      portfolios,
      contested: contestedProjects(context, portfolios),
      ...(await findStakes(context, counted, rivals)),
    };
  });
}

/** The best portfolio under someone's scales, with their ratings in place of those in use. */
export function solveOwnPortfolio(
  context: SolvedContext,
  scales: Scales,
  inUse: CountedRatings,
  expert?: Expert,
): ReturnType<typeof solveUnder> {
  const { formulation } = context;
  const ratings = expert === undefined ? inUse : withOwnRatings(formulation.theCase, inUse, expert);
  return solveUnder(context, withScales(formulation, scales, ratings));
}

export function solveExpertScales(
  { formulation: { theCase }, session }: AnalysisContext,
  expert?: Expert,
): ExpertScales {
  const who = { expert: expert?.id ?? null, name: expert?.name ?? "The panel's proposal", weight: expert?.weight ?? 0 };
  const view: ExpertScales = { ...who, repaired: [], unusable: [], warnings: [], scales: new Map() };
  const proposedIn = (outline: MatrixOutline): OwnScale | undefined => {
    const judged = solveProposedScale(theCase, outline);
    return judged && { scale: anchorScale(theCase, outline, judged.basic), repaired: false, proven: judged.proven };
  };
  for (const outline of matricesOf(theCase)) {
    const own = expert === undefined ? proposedIn(outline) : solveOwnScale(theCase, outline, expert.judgments);
    if (own === undefined) continue;
    if (own.repaired) view.repaired.push(outline.id);
    if (!own.proven) session.proven = false;
    if (own.scale === undefined) view.unusable.push(outline.id);
    else view.scales.set(outline.id, own.scale);
    view.warnings.push(...reversalWarnings(theCase, outline, own.scale ?? []));
  }
  return view;
}

async function findStakes(
  context: SolvedContext,
  experts: ExpertScales[],
  ownBest: Solution[],
): Promise<Pick<Disagreements, "matrices" | "joint" | "nothingAtStake">> {
  const { session, formulation } = context;
  const rivals = [...ownBest, ...(await findRunnersUp(context))];
  const distinctRivals = [...new Map(rivals.map((rival) => [rival.join(), rival])).values()];
  const { matrices, effects } = await rankDisputedMatrices(context, experts, distinctRivals);

  const harmless = matrices.filter(({ stake }) => stake === 0).map(({ matrix }) => matrix);
  const open = new Set(formulation.matrices.filter(({ basis }) => basis === "proposal").map(({ matrix }) => matrix));
  const joint = await findJointDisputes(context, [...experts, ...combinationsFavouringRivals(effects)], harmless, open);

  const atStake = new Set([
    ...matrices.filter(({ stake }) => stake > 0).map(({ matrix }) => matrix),
    ...joint.flatMap((dispute) => dispute.matrices),
    ...experts.flatMap(({ unusable }) => unusable),
  ]);
  const judged = formulation.matrices
    .map(({ matrix }) => matrix)
    .filter((id) => experts.some(({ scales }) => scales.has(id)));
  const isProven = session.proven && session.complete;
  return { matrices, joint, nothingAtStake: isProven ? judged.filter((id) => !atStake.has(id)) : [] };
}

/** Scales that agree to nine decimals count as the same. */
const scaleKey = (scale: readonly Score[] = []): string => scale.map(({ score }) => score.toFixed(9)).join();

async function rankDisputedMatrices(
  context: SolvedContext,
  experts: ExpertScales[],
  rivals: Solution[],
): Promise<{ matrices: DisputedMatrix[]; effects: ScaleEffect[] }> {
  const { session, formulation, solution } = context;
  const inUse = scalesOf(formulation.matrices);
  const trials = matricesOf(formulation.theCase).flatMap((outline) => {
    const all = experts.flatMap(({ expert, weight, scales }): WeightedScale[] => {
      const scale = scales.get(outline.id);
      return scale === undefined || expert === null ? [] : [{ expert, weight, scale }];
    });
    const dissent = all.filter(({ scale }) => scaleKey(scale) !== scaleKey(inUse.get(outline.id)));
    const distinct = new Map(dissent.toReversed().map((each) => [scaleKey(each.scale), each]));
    return [...distinct.values()].map((each, turn) => ({ outline, all, dissenters: dissent.length, turn, ...each }));
  });

  // Round-robin over the matrices, so that each has been tried if time runs out.
  trials.sort((one, other) => one.turn - other.turn);
  const disputed = new Map<string, DisputedMatrix>();
  const gainsInUse = rivals.map((rival) => valueGain(formulation, rival, solution));
  const effects = await session.mapWhileTimeLasts(
    "Trying each disputed scale",
    trials,
    async ({ outline, all, dissenters, expert, scale }): Promise<ScaleEffect> => {
      const { id: matrix, name } = outline;
      const changed = withScales(formulation, new Map([[matrix, scale]]));
      const { status, value, cost, regret, ...swap } = (await solveUnder(context, changed)).portfolio;
      const nothing = { matrix, name, stake: 0, expert: null, enter: [], leave: [], dissenters };
      const known = disputed.get(matrix) ?? { ...nothing, ...(await solveAverageAndCamps(context, outline, all)) };
      disputed.set(matrix, regret > known.stake ? { ...known, stake: regret, expert, ...swap } : known);
      return { matrix, scale, gains: rivals.map((rival, at) => valueGain(changed, rival, solution) - gainsInUse[at]!) };
    },
  );
  return { matrices: [...disputed.values()].sort((one, other) => other.stake - one.stake), effects };
}

async function solveAverageAndCamps(
  context: SolvedContext,
  outline: MatrixOutline,
  scales: WeightedScale[],
): Promise<Pick<DisputedMatrix, "average" | "camps">> {
  const solveWith = (scale: Score[]): Promise<ScalePortfolio> =>
    solveWithScales(context, new Map([[outline.id, scale]]));
  const scale = averageScale(scales)!;
  const camps: DisputedMatrix["camps"] = [];
  for (const camp of campsAmong(outline, scales)) camps.push({ ...camp, ...(await solveWith(camp.scale)) });
  return { average: { scale, ...(await solveWith(scale)) }, camps };
}

function contestedProjects(
  { formulation, solution }: SolvedContext,
  portfolios: ExpertPortfolio[],
): ContestedProject[] {
  const solved = portfolios.filter(({ value }) => value !== null);
  const moved = solved.map(({ enter, leave }) => new Set([...enter, ...leave]));
  const selected = new Set(formulation.columns.selectedProjects(solution));
  return formulation.theCase.projects.flatMap(({ id, name }) => {
    if (!moved.some((ids) => ids.has(id))) return [];
    const recommended = selected.has(id);
    const holders = solved.filter((_, index) => recommended !== moved[index]?.has(id)).map(({ expert }) => expert);
    const chosenBy = holders.filter((expert) => expert !== null);
    return [{ project: id, name, recommended, chosenBy, inProposal: holders.includes(null) }];
  });
}
