// Keeps the open round's stored assignment true as members, matrices and the rule change. Shares are stored, and not
// worked out on reading, so that one expert's answers never change another's matrices.
import { isDeepStrictEqual } from "node:util";
import { estimateSeconds, type SharingExpert, shareTopics } from "../../interview/index.js";
import { type AssignmentRule, type ExpertMatrices, type Finish, judgesMatrix, WEIGHTS } from "../../model/index.js";
import { compareText, lookup } from "../../utils/index.js";
import { readSheet } from "../judging/read-sheet.js";
import { aliasOf } from "../panel/aliases.js";
import { panelSheet, tookPart } from "../panel/visibility.js";
import { applyChange } from "../state/apply-change.js";
import { assignmentIn, type Change, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { hasOwnAnswers } from "./participation.js";
import { RoundAssignment } from "./round-assignment.js";
import { reassignRaters } from "../ratings/reassign-raters.js";

/** A moderator's changes, followed by whatever they do to the open round's assignment. */
export function withReassignment(before: CaseView, changes: Change[]): Change[] {
  const setsRule = changes.some(({ kind }) => kind === "assignment");
  const open = openRoundIn(before.state);
  if (!setsRule && (open === undefined || assignmentIn(before.state, open.number) === undefined)) return changes;
  const view = before.at(changes.reduce(applyChange, before.state));
  const current = new RoundAssignment(view, view.round());
  const { rule, stored, round } = current;
  const assignment = {
    ...stored,
    ...(rule && { shares: sharesBy(rule, view, current, setsRule) }),
    ...(stored.ratings && { ratings: reassignRaters(view, round) }),
    finished: stillFinished(stored.finished, before, view),
  };
  if (isDeepStrictEqual(assignment, stored)) return changes;
  const others = changes.filter(({ kind }) => kind !== "assignment");
  return [...others, { kind: "assignment", round: round.number, assignment }];
}

/** Nobody has finished a matrix that has since gained an element, or in which one has changed its meaning. */
function stillFinished(finished: Finish[], before: CaseView, after: CaseView): Finish[] {
  const changed = after.matrices.filter(({ id, elements }) => {
    const earlier = before.matrices.find((matrix) => matrix.id === id)?.elements ?? [];
    return elements.some(({ id, meaning }) => earlier.find((element) => element.id === id)?.meaning !== meaning);
  });
  const isUnchanged = (matrix: string): boolean => !changed.some(({ id }) => id === matrix);
  return finished.map((finish) => ({ ...finish, matrices: finish.matrices.filter(isUnchanged) }));
}

function sharesBy(rule: AssignmentRule, view: CaseView, current: RoundAssignment, isNew: boolean): ExpertMatrices[] {
  const { experts, covered, round, stored } = current;
  const ids = new Set(experts.map(({ id }) => id));
  // The progress of someone who has left is still shown.
  const former = (stored.shares ?? []).filter(({ expert }) => !ids.has(expert) && tookPart(view.state, round, expert));
  if (rule.kind === "shared") return [...shareOut(rule, view, current, former, isNew), ...former];
  const chosen = experts.map((member) => ({
    expert: member.id,
    matrices: covered.filter((matrix) => judgesMatrix(rule.judges, member, matrix)),
  }));
  return [...chosen, ...former];
}

function shareOut(
  { opinions, everyoneJudgesWeights }: Extract<AssignmentRule, { kind: "shared" }>,
  view: CaseView,
  current: RoundAssignment,
  former: ExpertMatrices[],
  isNew: boolean,
): ExpertMatrices[] {
  const { round, asked, covered, stored } = current;
  // In the order of joining, a moderator could work out who gets what. The order of aliases is secret.
  const alias = new Map(current.experts.map((member) => [member, aliasOf(view.state, round.number, member).id]));
  const members = [...alias].sort(([, a], [, b]) => (round.anonymous ? compareText(a, b) : 0));
  const experts = members.map(([{ id }]) => sharingExpert(view, current, id, isNew));
  const given = former.filter(({ expert }) => current.finishOf(expert)).flatMap(({ matrices }) => matrices);
  const share = (matrices: string[]): Map<string, string[]> =>
    shareTopics(
      matrices.map((id) => ({
        id,
        length: lookup(stored.seconds, id) ?? secondsBySize(view.matrix(id).elements.length),
        opinions: everyoneJudgesWeights && id === WEIGHTS ? Infinity : opinions - given.filter((m) => m === id).length,
      })),
      experts,
    );
  // Agreed matrices are shared too, on their own, so that one whose agreement is withdrawn has its experts at once.
  const parts = [share(asked), share(covered.filter((id) => !asked.includes(id)))];
  return experts.map(({ id }) => ({ expert: id, matrices: parts.flatMap((part) => part.get(id) ?? []) }));
}

/** For a matrix that was added after the forecast: a ranking, and a question for each pair of neighbours. */
const secondsBySize = (elements: number): number =>
  estimateSeconds([{ elementsToOrder: elements, questionsLeft: Math.max(1, elements - 1) }]);

function sharingExpert(view: CaseView, current: RoundAssignment, id: string, isNew: boolean): SharingExpert {
  const { round, covered, stored } = current;
  const sheet = readSheet(view, panelSheet(view, round, id));
  const answered = covered.filter((matrix) => sheet.in(matrix).length > 0);
  const share = stored.shares?.find(({ expert }) => expert === id)?.matrices;
  // With no share yet, they start from what they have answered, so a later round asks them about the same matrices.
  const held = share ?? answered;
  const finish = stored.finished.find(({ expert }) => expert === id);
  if (round.anonymous && !isNew) {
    // Matrices that left an alias, or that depended on who was invited last, would identify the newcomer's alias.
    return tookPart(view.state, round, id) ? { id, begun: held, finished: finish !== undefined } : { id };
  }
  const isBegun = (matrix: string): boolean =>
    finish?.matrices.includes(matrix) || hasOwnAnswers(view, round, id, matrix);
  return { id, held, begun: held.filter(isBegun), finished: finish !== undefined };
}
