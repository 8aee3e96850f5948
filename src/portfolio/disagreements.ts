import { type Case, type Expert, matricesOf, type MatrixOutline, type Score } from "../model/index.js";
import { anchorScale, appraise, proposedScale, scalesOf, sheetScale } from "../valuation/index.js";
import { type Alternative, analyse, type Analysis, challenge, type Study } from "./choice.js";
import { type Chosen, valueOf, varied } from "./model.js";
import type { AnalysisOptions } from "./search.js";

/** The best portfolio under someone's judgments. Matrices that they have not judged stay as in the case. */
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
  /** The proposal, then each expert who has judged. */
  portfolios: ExpertPortfolio[];
  /** The projects on which the portfolios differ. */
  contested: ContestedProject[];
  /** The highest stake first. */
  matrices: DisputedMatrix[];
}

type Scales = Map<string, Score[]>;

interface Opinion extends Pick<ExpertPortfolio, "expert" | "name" | "repaired" | "unusable"> {
  scales: Scales;
}

/** Which of the panel's disagreements change the portfolio, and by how much value. */
export function rankDisagreements(theCase: Case, options: AnalysisOptions = {}): Promise<Disagreements> {
  return analyse(theCase, options, () => async (study) => {
    const { search, chosen } = study;
    const panel = theCase.panel.filter(({ judgments }) => judgments.length > 0);
    if (chosen === undefined || panel.length === 0) return { portfolios: [], contested: [], matrices: [] };
    const outlines = matricesOf(theCase);
    const opinions = await search.each("Reading each expert's scales", [undefined, ...panel], (expert) =>
      opinionOf(study, outlines, expert),
    );
    const portfolios = await search.within(1 / 2, () =>
      search.each("Solving for each expert", opinions, async ({ scales, ...opinion }) => ({
        ...opinion,
        ...(await solveWith(study, chosen, scales)),
      })),
    );
    const experts = opinions.filter(({ expert }) => expert !== null);
    return {
      portfolios,
      contested: contestedIn(study, chosen, portfolios),
      matrices: await stakes(study, chosen, outlines, experts),
    };
  });
}

function opinionOf(
  { model: { theCase }, search }: Study,
  outlines: MatrixOutline[],
  expert: Expert | undefined,
): Opinion {
  const who = { expert: expert?.id ?? null, name: expert?.name ?? "The panel's proposal" };
  const opinion: Opinion = { ...who, repaired: [], unusable: [], scales: new Map() };
  for (const outline of outlines) {
    if (expert !== undefined && !expert.judgments.some(({ matrix }) => matrix === outline.id)) continue;
    const own = expert && sheetScale(outline, expert.judgments);
    const consistent = own !== undefined && "basic" in own;
    if (own !== undefined && !consistent) opinion.repaired.push(outline.id);
    const judged = consistent ? own : proposedScale(outline, expert ? [{ ...expert, weight: 1 }] : theCase.panel);
    if (judged === undefined) continue;
    if (!judged.proven) search.proven = false;
    const scale = anchorScale(theCase, outline, judged.basic);
    if (scale === undefined) opinion.unusable.push(outline.id);
    else opinion.scales.set(outline.id, scale);
  }
  return opinion;
}

async function solveWith(
  { search, model }: Study,
  chosen: Chosen,
  scales: Scales,
): Promise<Alternative & { regret: number }> {
  const own = varied(model, { appraisal: appraise(model.theCase, new Map([...scalesOf(model.matrices), ...scales])) });
  const { best, regret } = await challenge(search, own, chosen);
  // Other factors can screen out a recommended project, and then the value at stake is what that takes away.
  return { ...best, regret: Math.abs(best.value === null ? valueOf(own, chosen) : regret) };
}

const keyOf = (scale: readonly Score[] = []): string => scale.map(({ score }) => score.toFixed(9)).join();

async function stakes(
  study: Study,
  chosen: Chosen,
  outlines: MatrixOutline[],
  experts: Opinion[],
): Promise<DisputedMatrix[]> {
  const inUse = scalesOf(study.model.matrices);
  const trials = outlines.flatMap(({ id, name }) => {
    const dissent = experts.flatMap(({ expert, scales }) => {
      const scale = scales.get(id);
      return scale === undefined || keyOf(scale) === keyOf(inUse.get(id)) ? [] : [{ expert, scale }];
    });
    const distinct = new Map(dissent.toReversed().map((each) => [keyOf(each.scale), each]));
    return [...distinct.values()].map((each, turn) => ({
      matrix: id,
      name,
      dissenters: dissent.length,
      turn,
      ...each,
    }));
  });

  // The matrices take turns, so that each has had some if time runs out.
  trials.sort((one, other) => one.turn - other.turn);
  const disputed = new Map<string, DisputedMatrix>();
  await study.search.each("Trying each disputed scale", trials, async ({ matrix, name, dissenters, expert, scale }) => {
    const { regret, enter, leave } = await solveWith(study, chosen, new Map([[matrix, scale]]));
    if (regret <= (disputed.get(matrix)?.stake ?? -1)) return;
    const change = regret > 0 ? { expert, enter, leave } : { expert: null, enter: [], leave: [] };
    disputed.set(matrix, { matrix, name, stake: regret, ...change, dissenters });
  });
  return [...disputed.values()].sort((one, other) => other.stake - one.stake);
}

function contestedIn({ model }: Study, chosen: Chosen, portfolios: ExpertPortfolio[]): ContestedProject[] {
  const solved = portfolios.filter(({ value }) => value !== null);
  const moved = solved.map(({ enter, leave }) => new Set([...enter, ...leave]));
  const selected = new Set(chosen);
  return model.theCase.projects.flatMap(({ id, name }, position) => {
    if (!moved.some((ids) => ids.has(id))) return [];
    const recommended = selected.has(position);
    const holders = solved.filter((_, index) => recommended !== moved[index]?.has(id)).map(({ expert }) => expert);
    const chosenBy = holders.filter((expert) => expert !== null);
    return [{ project: id, name, recommended, chosenBy, inProposal: holders.includes(null) }];
  });
}
