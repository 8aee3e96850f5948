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

/** A deadline that has passed may stay, but cannot be set. */
export function checkDeadline(deadline: Date, current?: string): string {
  const time = validate("The deadline", schemas.timestamp, deadline.toISOString());
  if (time === current || deadline.getTime() > Date.now()) return time;
  throw new BirnamError("INVALID_INPUT", "deadline: it must be in the future.");
}
