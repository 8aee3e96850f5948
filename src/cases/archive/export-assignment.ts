import type { Assignment, ExpertMatrices, Round } from "../../model/index.js";
import { compareText } from "../../utils/index.js";
import { participationIn } from "../assignment/participation.js";
import { tookPart, voiceOf } from "../panel/visibility.js";
import { assignmentIn, memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { exportedRatingAssignment } from "./export-ratings.js";

/** A round's assignment for a moderator's case file, naming only experts in its `panel`, and aliases if anonymous. */
export function exportedAssignment(view: CaseView, round: Round, panel: Set<string>): Assignment | undefined {
  const stored = assignmentIn(view.state, round.number);
  if (stored === undefined || !view.moderates) return undefined;
  const shown = <T extends ExpertMatrices>(entries: T[]): T[] =>
    entries
      .flatMap((entry) => {
        const member = memberIn(view.state, entry.expert);
        if (member === undefined || (round.anonymous && !tookPart(view.state, round, member.id))) return [];
        return { ...entry, expert: voiceOf(view, round, member).id };
      })
      .filter(({ expert }) => panel.has(expert))
      .sort((a, b) => compareText(a.expert, b.expert));
  const inPanel = (experts: string[]): string[] => experts.filter((id) => panel.has(id));
  const { matrices, rule, seconds, shares, opened, finished, invited } = stored;
  const judges = rule?.kind === "chosen" ? rule.judges : undefined;
  const known = judges?.map((entry) => ({ ...entry, experts: inPanel(entry.experts) }));
  const asked: Omit<Assignment, "finished"> = {
    matrices,
    rule: known ? { kind: "chosen", judges: known } : rule,
    seconds,
    shares: shares && shown(shares),
    ratings: stored.ratings && exportedRatingAssignment(stored.ratings, round, panel),
  };
  if (round.anonymous) {
    const turnout = round.closedAt === undefined ? undefined : participationIn(view, round).turnout;
    return { ...asked, finished: [], turnout };
  }
  return {
    ...asked,
    opened: opened && inPanel(opened),
    finished: shown(finished),
    invited: invited && inPanel(invited),
  };
}
