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
  computePartialValues,
  reversalWarnings,
  scalesOf,
  solveSheetScale,
  solveProposedScale,
  type Warning,
} from "../../valuation/index.js";
import type { Solution } from "../formulate/column-map.js";
import { portfolioValue } from "../formulate/evaluate.js";
import { reformulate } from "../formulate/formulation.js";
import type { Alternative } from "../interpret/choice.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis, solveForRegret } from "./analysis.js";

/** The best portfolio under someone's judgments and ratings. What they have not judged or rated stays as in the case. */
export interface ExpertPortfolio extends Alternative {
  /** Null for the panel's proposal. */
  expert: string | null;
  name: string;
  /** By their own values, how much the recommended portfolio falls short of this one. */
  regret: number;
  /** Matrices in which they are inconsistent, so that the nearest consistent judgments were used. */
  repaired: string[];
  /** Matrices in which their scale cannot be anchored, so that the case's own was used. */
  unusable: string[];
  /** Where their scales reverse an order that the case fixes. */
  warnings: Warning[];
}

export interface DisputedMatrix {
  matrix: string;
  name: string;
  /** The largest regret that any expert's scale causes, in this matrix alone. At 0, settling it changes nothing. */
  stake: number;
  /** The expert whose scale that is, and what it would change. */
  expert: string | null;
  enter: string[];
  leave: string[];
  /** How many experts' scales differ from the one in use. */
  dissenters: number;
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
}

type Scales = Map<string, Score[]>;

/** The anchored scales of one expert, or of the panel's proposal. */
interface ExpertScales extends Pick<ExpertPortfolio, "expert" | "name" | "repaired" | "unusable" | "warnings"> {
  scales: Scales;
}

/** Which of the panel's disagreements change the portfolio, and by how much value. */
export function rankDisagreements(theCase: Case, options: AnalysisOptions = {}): Promise<Disagreements> {
  return runAnalysis(theCase, options, () => async (context) => {
    const { session, solution } = context;
    const panel = theCase.panel.filter(
      ({ id, judgments, ratings = [] }) => judgments.length + ratings.length > 0 && !isRaterSlot(id),
    );
    if (solution === undefined || panel.length === 0) return { portfolios: [], contested: [], matrices: [] };
    const outlines = matricesOf(theCase);
    const expertScales = await session.mapWhileTimeLasts(
      "Reading each expert's scales",
      [undefined, ...panel],
      (expert) => solveExpertScales(context, outlines, expert),
    );
    const inUse = ratingsInUse(theCase);
    const ratingsOf = (id: string | null): CountedRatings => {
      const expert = panel.find((each) => each.id === id);
      return expert === undefined ? inUse : withOwnRatings(theCase, inUse, expert);
    };
    const portfolios = await session.withTimeFraction(1 / 2, () =>
      session.mapWhileTimeLasts("Solving for each expert", expertScales, async ({ scales, ...view }) => ({
        ...view,
        ...(await solveWithScales(context, solution, scales, ratingsOf(view.expert))),
      })),
    );
    const experts = expertScales.filter(({ expert }) => expert !== null);
    return {
      portfolios,
      contested: contestedProjects(context, solution, portfolios),
      matrices: await rankDisputedMatrices(context, solution, outlines, experts),
    };
  });
}

function solveExpertScales(
  { formulation: { theCase }, session }: AnalysisContext,
  outlines: MatrixOutline[],
  expert: Expert | undefined,
): ExpertScales {
  const who = { expert: expert?.id ?? null, name: expert?.name ?? "The panel's proposal" };
  const view: ExpertScales = { ...who, repaired: [], unusable: [], warnings: [], scales: new Map() };
  for (const outline of outlines) {
    if (expert !== undefined && !expert.judgments.some(({ matrix }) => matrix === outline.id)) continue;
    const own = expert && solveSheetScale(outline, expert.judgments);
    const consistent = own !== undefined && "basic" in own;
    if (own !== undefined && !consistent) view.repaired.push(outline.id);
    const panel = expert ? [{ ...expert, weight: 1 }] : theCase.panel;
    const judged = consistent ? own : solveProposedScale({ ...theCase, panel }, outline);
    if (judged === undefined) continue;
    if (!judged.proven) session.proven = false;
    const scale = anchorScale(theCase, outline, judged.basic);
    if (scale === undefined) view.unusable.push(outline.id);
    else view.scales.set(outline.id, scale);
    view.warnings.push(...reversalWarnings(theCase, outline, scale ?? []));
  }
  return view;
}

async function solveWithScales(
  { session, formulation }: AnalysisContext,
  solution: Solution,
  scales: Scales,
  ratings?: CountedRatings,
): Promise<Alternative & { regret: number }> {
  const own = reformulate(formulation, {
    partialValues: computePartialValues(
      formulation.theCase,
      new Map([...scalesOf(formulation.matrices), ...scales]),
      ratings,
    ),
  });
  const { best, regret } = await solveForRegret(session, own, solution);
  // An expert's type factors can screen out a recommended project. The regret is then negative, and its size is the stake.
  return { ...best, regret: Math.abs(best.value === null ? portfolioValue(own, solution) : regret) };
}

/** Scales that agree to nine decimals count as the same. */
const scaleKey = (scale: readonly Score[] = []): string => scale.map(({ score }) => score.toFixed(9)).join();

async function rankDisputedMatrices(
  context: AnalysisContext,
  solution: Solution,
  outlines: MatrixOutline[],
  experts: ExpertScales[],
): Promise<DisputedMatrix[]> {
  const inUse = scalesOf(context.formulation.matrices);
  const trials = outlines.flatMap(({ id, name }) => {
    const dissent = experts.flatMap(({ expert, scales }) => {
      const scale = scales.get(id);
      return scale === undefined || scaleKey(scale) === scaleKey(inUse.get(id)) ? [] : [{ expert, scale }];
    });
    const distinct = new Map(dissent.toReversed().map((each) => [scaleKey(each.scale), each]));
    return [...distinct.values()].map((each, turn) => ({
      matrix: id,
      name,
      dissenters: dissent.length,
      turn,
      ...each,
    }));
  });

  // Round-robin over the matrices, so that each has been tried if time runs out.
  trials.sort((one, other) => one.turn - other.turn);
  const disputed = new Map<string, DisputedMatrix>();
  await context.session.mapWhileTimeLasts(
    "Trying each disputed scale",
    trials,
    async ({ matrix, name, dissenters, expert, scale }) => {
      const { regret, enter, leave } = await solveWithScales(context, solution, new Map([[matrix, scale]]));
      if (regret <= (disputed.get(matrix)?.stake ?? -1)) return;
      const change = regret > 0 ? { expert, enter, leave } : { expert: null, enter: [], leave: [] };
      disputed.set(matrix, { matrix, name, stake: regret, ...change, dissenters });
    },
  );
  return [...disputed.values()].sort((one, other) => other.stake - one.stake);
}

function contestedProjects(
  { formulation }: AnalysisContext,
  solution: Solution,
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
