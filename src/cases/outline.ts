import type { CaseOutline } from "../protocol/index.js";
import { RoundAssignment } from "./assignment/round-assignment.js";
import type { StateUpdate } from "./state/case-log.js";
import type { CaseState } from "./state/state.js";
import type { CaseView } from "./view.js";

/** What this person's client is told about the case. An expert learns their own assignment, and nobody else's. */
export function outlineOf(view: CaseView): CaseOutline {
  const { id, definition, you, matrices, state } = view;
  const moderators = state.members.filter(({ role, revokedAt }) => role === "moderator" && revokedAt === undefined);
  const assignment = you.role === "expert" ? new RoundAssignment(view, view.round()) : undefined;
  return {
    caseId: id,
    name: definition.name,
    description: definition.description,
    moderators: moderators.map(({ name }) => name),
    you,
    matrices,
    rounds: state.rounds,
    assignment: assignment && { matrices: assignment.matricesOf(you.id), finishedAt: assignment.finishOf(you.id)?.at },
  };
}

const OUTLINE_PARTS = ["definition", "members", "rounds", "assignments", "scores", "scoresToReview"] as const;

/** False for the commonest update, an expert's answer. */
export function mayChangeOutline({ state, changes }: StateUpdate, previous: CaseState): boolean {
  const changesAgreed = changes?.some((change) => change.kind === "sheet" && change.sheet.kind === "agreed") ?? true;
  return changesAgreed || OUTLINE_PARTS.some((part) => state[part] !== previous[part]);
}
