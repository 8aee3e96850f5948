// How far the experts' own portfolios bear out the recommended one. Only counts leave this file, never who.
import { type Expert, isAlias, isRaterSlot, ratingsInUse } from "../../../model/index.js";
import { solveExpertScales, solveOwnPortfolio } from "../disagreements.js";
import type { SolvedContext } from "../other-scales.js";

export interface ExpertSupport {
  /** The experts of some weight who have judged or rated. */
  asked: number;
  /** Those by whose own answers it is proven that no portfolio is better. */
  agree: number;
  /** Those for whom time ran out. */
  unknown: number;
  /** False when anonymous rounds may hold one person under several aliases. */
  arePeople: boolean;
  /** By project: how many experts' own portfolios give it the other outcome. */
  against: Map<string, number>;
}

/** Undefined without a panel, or when an anonymous round's ratings cannot be put together by rater. */
export async function countExpertSupport(context: SolvedContext): Promise<ExpertSupport | undefined> {
  const { theCase } = context.formulation;
  const panel = theCase.panel.filter(
    ({ weight, judgments, ratings = [] }) => weight > 0 && judgments.length + ratings.length > 0,
  );
  if (panel.length === 0 || panel.some(({ id }) => isRaterSlot(id))) return undefined;
  const inUse = ratingsInUse(theCase);
  const solved = await context.session.mapWhileTimeLasts("Solving for each expert", panel, async (expert) => {
    const { scales } = solveExpertScales(context, expert);
    return (await solveOwnPortfolio(context, scales, inUse, expert)).portfolio;
  });
  const dissenting = solved.filter(({ regret }) => regret > 0);
  const agree = solved.filter(({ regret, status }) => regret === 0 && status === "optimal").length;
  const against = new Map<string, number>();
  for (const project of dissenting.flatMap(({ enter, leave }) => [...enter, ...leave])) {
    against.set(project, (against.get(project) ?? 0) + 1);
  }
  const unknown = panel.length - agree - dissenting.length;
  return { asked: panel.length, agree, unknown, arePeople: areDistinctPeople(panel), against };
}

/** An alias lasts for one round, and each topic counts from one round. So aliases that topics link are of one round. */
function areDistinctPeople(panel: Expert[]): boolean {
  if (!panel.some(({ id }) => isAlias(id))) return true;
  let unlinked = panel.map(({ judgments, ratings = [] }) => [
    ...new Set(judgments.map(({ matrix }) => matrix)),
    ...ratings.map(({ project, concern }) => JSON.stringify([project, concern])),
  ]);
  const linked = new Set(unlinked[0]);
  while (unlinked.length > 0) {
    const joining = unlinked.filter((topics) => topics.some((topic) => linked.has(topic)));
    if (joining.length === 0) return false;
    for (const topic of joining.flat()) linked.add(topic);
    unlinked = unlinked.filter((topics) => !joining.includes(topics));
  }
  return true;
}
