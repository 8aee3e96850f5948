import type { CaseOutline, SheetId } from "../protocol/index.js";
import { RoundAssignment } from "./assignment/round-assignment.js";
import type { StateUpdate } from "./state/case-log.js";
import { assignmentIn, type CaseState } from "./state/state.js";
import type { CaseView } from "./view.js";
import { conflictsOf } from "./ratings/conflicts.js";
import { ratedParts } from "./ratings/read-ratings.js";

/** What this person's client is told about the case. An expert learns their own assignment, and nobody else's. */
export function outlineOf(view: CaseView): CaseOutline {
  const { id, definition, you, matrices, state } = view;
  const moderators = state.members.filter(({ role, revokedAt }) => role === "moderator" && revokedAt === undefined);
  const assignment = you.role === "expert" ? new RoundAssignment(view, view.round()) : undefined;
  const { concerns } = ratedParts(definition);
  const conflicts = conflictsOf(state, you.id).filter((project) =>
    definition.projects.some(({ id }) => id === project),
  );
  return {
    caseId: id,
    name: definition.name,
    description: definition.description,
    moderators: moderators.map(({ name }) => name),
    you,
    matrices,
    rounds: state.rounds,
    ...(concerns.length > 0 && { ratedConcerns: concerns }),
    ...(conflicts.length > 0 && { conflicts }),
    assignment: assignment && {
      matrices: assignment.matricesOf(you.id),
      ...(concerns.length > 0 && { ratings: assignment.raters.tasksOf(you.id) }),
      finishedAt: assignment.finishOf(you.id)?.at,
    },
  };
}

const OUTLINE_PARTS = [
  "definition",
  "members",
  "rounds",
  "assignments",
  "recusals",
  "scores",
  "scoresToReview",
] as const;

/** False for the commonest update, an expert's answer. */
export function mayChangeOutline({ state, changes }: StateUpdate, previous: CaseState): boolean {
  const matters = (sheet: SheetId): boolean => {
    if (sheet.kind === "agreed") return true;
    // A rating that arrives after its expert said that they had finished can make that true.
    const finished = assignmentIn(state, sheet.round)?.finished ?? [];
    return ratedParts(state.definition).concerns.length > 0 && finished.some(({ expert }) => expert === sheet.expert);
  };
  const changesSheet = changes?.some((change) => change.kind === "sheet" && matters(change.sheet)) ?? true;
  return changesSheet || OUTLINE_PARTS.some((part) => state[part] !== previous[part]);
}
