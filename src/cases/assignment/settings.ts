// Checks what a moderator sets for a round, whether opening or changing it.
import {
  type Assignment,
  assignmentRuleSchema,
  BirnamError,
  CHOSEN_AND_ANONYMOUS,
  requireItem,
  type Round,
  schemas,
  validate,
} from "../../model/index.js";
import { isAlias } from "../panel/aliases.js";
import { scheduleClosing } from "../panel/closing.js";
import type { CaseView } from "../view.js";
import { forecastSeconds } from "./interview-input.js";

export type RuleSetting = Pick<Assignment, "rule" | "seconds">;

/** Validates a rule, and forecasts what sharing needs, which takes too long to do in a commit. */
export async function prepareRule(view: CaseView, input: unknown): Promise<RuleSetting> {
  if (input === undefined) return {};
  const rule = validate("The assignment", assignmentRuleSchema, input);
  return rule.kind === "shared" ? { rule, seconds: await forecastSeconds(view) } : { rule };
}

export function checkRule(view: CaseView, round: Round, { rule }: RuleSetting): void {
  if (rule?.kind !== "chosen") return;
  if (round.anonymous) throw new BirnamError("INVALID_INPUT", `assignment: ${CHOSEN_AND_ANONYMOUS}.`);
  const panel = view.state.members.filter(({ id, role }) => role === "expert" && !isAlias(id));
  for (const { matrix } of rule.judges) view.matrix(matrix);
  for (const expert of new Set(rule.judges.flatMap(({ experts }) => experts))) requireItem("expert", panel, expert);
}

export function checkMatrices(view: CaseView, matrices: string[]): string[] {
  if (matrices.length === 0) throw new BirnamError("INVALID_INPUT", "matrices: choose at least one.");
  return [...new Set(matrices)].map((id) => view.matrix(id).id);
}

type Timing = Pick<Round, "deadline" | "closesAtDeadline">;

/** What is left out stays as it is. A null deadline removes it, and automatic closing with it. */
export interface TimingChanges {
  deadline?: Date | null;
  closesAtDeadline?: boolean;
}

/** A deadline that has passed may stay, but cannot be set, nor made to close the round. */
export function checkTiming(changes: TimingChanges, before: Timing = {}): Timing {
  const given = changes.deadline && validate("The deadline", schemas.timestamp, changes.deadline.toISOString());
  const deadline = given === undefined ? before.deadline : (given ?? undefined);
  const closesAtDeadline =
    (changes.closesAtDeadline ?? (deadline !== undefined && before.closesAtDeadline)) || undefined;
  if (deadline === undefined) {
    if (closesAtDeadline) throw new BirnamError("INVALID_INPUT", "closesAtDeadline: the round has no deadline.");
  } else if (Date.parse(deadline) <= Date.now()) {
    const isNew = deadline !== before.deadline || (closesAtDeadline && !before.closesAtDeadline);
    if (isNew) throw new BirnamError("INVALID_INPUT", "deadline: it must be in the future.");
  }
  return { deadline, closesAtDeadline };
}

/** Every deadline is scheduled, so that closing works whichever of two moderators sets it and switches closing on. */
export async function scheduleDeadline(view: CaseView, changes: TimingChanges, before?: Timing): Promise<void> {
  if (!changes.deadline && !changes.closesAtDeadline) return;
  const { deadline } = checkTiming(changes, before);
  if (deadline !== undefined) await scheduleClosing(view.services.store, view.id, deadline);
}
