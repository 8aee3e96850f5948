// The catalogue of history messages: each code, its parameters and its English.
// Codes and parameters are stored. Reword freely, but to change a code's parameters add another code.
// Whoever may see an entry may see its parameters, so they hold only what the sentence says: no member ids, no tokens.
import {
  type CaseList,
  describeDifference,
  type Difference,
  type Role,
  FIELD_WORDS,
  LIST_NOUNS,
} from "../../model/index.js";
import { lookup } from "../../utils/index.js";

/** The two values are given only when both are numbers. */
export interface ValueChange {
  from?: number;
  to?: number;
}

/** A changed field of an item. For `cost` and `performance`, `column` is the name of the resource or concern. */
export interface FieldChange extends ValueChange {
  field: string;
  column?: string;
}

export interface ItemsParams {
  list: CaseList;
  count: number;
  /** The first few. */
  items: { name: string; fields?: FieldChange[] }[];
}

/** A judgment, with the names of its elements. */
export interface NamedJudgment {
  more: string;
  less: string;
  difference: Difference;
}

export interface HistoryParams {
  CASE_CREATED: { name: string };
  CYCLE_STARTED: { name: string; earlier: string };
  CASE_DETAIL_CHANGED: ValueChange & { field: keyof typeof CASE_DETAILS };
  ITEMS_ADDED: ItemsParams;
  ITEMS_CHANGED: ItemsParams;
  ITEMS_REMOVED: ItemsParams;
  MEMBER_INVITED: { name: string; role: Role };
  MEMBER_CHANGED: { name: string; newName?: string; weight: number };
  GROUP_SET: { name: string; group?: string };
  MEMBER_RENAMED: { name: string; newName: string };
  ADDRESS_CHANGED: { name: string };
  MAIL_QUEUED: { kind: keyof typeof MAILINGS; count: number };
  MAIL_SETTINGS_CHANGED: Record<string, never>;
  MAIL_ONLY_SET: { on: boolean };
  MEMBER_REVOKED: { name: string };
  LINK_CREATED: { name: string };
  LINK_REVOKED: { name: string };
  ROUND_OPENED: { round: number; blind: boolean; anonymous: boolean };
  ROUND_CLOSED: { round: number };
  ROUND_CLOSED_AT_DEADLINE: { round: number };
  PRIVACY_SET: { round: number; blind: boolean; anonymous: boolean };
  ROUND_FINISHED: { round: number };
  DEADLINE_SET: { round: number; deadline?: string; closesAtDeadline?: boolean };
  ASSIGNMENT_CHANGED: { round: number };
  JUDGMENT_SET: { judgment: NamedJudgment; previous?: NamedJudgment; agreed: boolean; superseded: boolean };
  JUDGMENT_CLEARED: { judgment: NamedJudgment };
  RATERS_CHANGED: { round: number };
  /** Without a `level`, the rating was cleared. */
  RATING_SET: { project: string; concern: string; level?: string; previous?: string; superseded: boolean };
  RATING_AGREED: { project: string; concern: string; level?: string };
  CONFLICT_DECLARED: { project: string; declared: boolean };
  SCORE_MOVED: { matrixName: string; elementName: string; score: number };
  SCORES_SET: { matrixName: string };
  SCORES_RESET: { matrixName: string };
  OPEN_PAIRS_SET: { matrixName: string; proposalStands: boolean };
  SCENARIO_SAVED: { name: string };
  SCENARIO_DELETED: { name: string };
  DECISION_RECORDED: { name: string };
}

export type HistoryCode = keyof HistoryParams;

export type HistoryMessage<Codes extends HistoryCode = HistoryCode> = {
  [Code in Codes]: { code: Code; params: HistoryParams[Code] };
}[Codes];

const CASE_DETAILS = {
  name: "name",
  description: "description",
  discountRate: "discount rate",
  periods: "periods",
  uncertainty: "limits on the weights",
};

const MAILINGS = { invitation: "an invitation", "round-opened": "the opening of the round", reminder: "a reminder" };

const ENGLISH: { [Code in HistoryCode]: (params: HistoryParams[Code]) => string } = {
  CASE_CREATED: ({ name }) => `Created the case “${name}”.`,
  CYCLE_STARTED: ({ name, earlier }) => `Started “${name}” as the next cycle of “${earlier}”.`,
  CASE_DETAIL_CHANGED: (change) => `Changed the case's ${describeValueChange(CASE_DETAILS[change.field], change)}.`,
  ITEMS_ADDED: (params) => `Added ${describeItems(params)}.`,
  ITEMS_CHANGED: (params) => `Changed ${describeItems(params)}.`,
  ITEMS_REMOVED: (params) => `Removed ${describeItems(params)}.`,
  MEMBER_INVITED: ({ name, role }) => `Invited “${name}” as ${role}.`,
  MEMBER_CHANGED: ({ name, newName, weight }) =>
    `Changed “${name}”${newName === undefined ? "" : ` to “${newName}”`}, with a weight of ${weight}.`,
  GROUP_SET: ({ name, group }) =>
    group === undefined ? `Took “${name}” out of their group.` : `Put “${name}” in the group “${group}”.`,
  MEMBER_RENAMED: ({ name, newName }) => `Changed their own name from “${name}” to “${newName}”.`,
  ADDRESS_CHANGED: ({ name }) => `Changed the e-mail address of “${name}”.`,
  MAIL_QUEUED: ({ kind, count }) => `Addressed ${MAILINGS[kind]} to ${count} ${count === 1 ? "person" : "people"}.`,
  MAIL_SETTINGS_CHANGED: () => "Changed the mail settings.",
  MAIL_ONLY_SET: ({ on }) =>
    on ? "Set experts' links to go only by mail." : "Let moderators see experts' links again.",
  MEMBER_REVOKED: ({ name }) => `Revoked “${name}”.`,
  LINK_CREATED: ({ name }) => `Made a new link for “${name}”.`,
  LINK_REVOKED: ({ name }) => `Revoked a link of “${name}”.`,
  ROUND_OPENED: ({ round, blind, anonymous }) =>
    `Opened round ${round}, ${blind ? "blind" : "open"} and ${anonymous ? "anonymous" : "named"}.`,
  ROUND_CLOSED: ({ round }) => `Closed round ${round}.`,
  ROUND_CLOSED_AT_DEADLINE: ({ round }) => `Closed round ${round} at its deadline.`,
  PRIVACY_SET: ({ round, blind, anonymous }) =>
    `Made round ${round} ${blind ? "blind" : "open"} and ${anonymous ? "anonymous" : "named"}.`,
  ROUND_FINISHED: ({ round }) => `Finished round ${round}.`,
  DEADLINE_SET: ({ round, deadline, closesAtDeadline }) =>
    deadline === undefined
      ? `Removed the deadline of round ${round}.`
      : `Set the deadline of round ${round} to ${deadline.slice(0, 10)} ${deadline.slice(11, 16)} UTC${closesAtDeadline ? ", when it closes by itself" : ""}.`,
  ASSIGNMENT_CHANGED: ({ round }) => `Changed who judges which topics in round ${round}.`,
  JUDGMENT_SET: ({ judgment, previous, agreed, superseded }) => {
    const answer = describeJudgment(judgment);
    const earlier = previous === undefined ? answer : describeJudgment(previous);
    const was = earlier === answer ? "" : ` It was ${earlier}.`;
    const lost = superseded ? " A change made at the same time replaced it." : "";
    return `${agreed ? "Agreed on" : "Judged"} ${answer}.${was}${lost}`;
  },
  JUDGMENT_CLEARED: ({ judgment }) => `Cleared ${describeJudgment(judgment)}.`,
  RATERS_CHANGED: ({ round }) => `Changed who rates which projects in round ${round}.`,
  RATING_SET: ({ project, concern, level, previous, superseded }) => {
    if (level === undefined) return `Cleared their rating of “${project}” on “${concern}”.`;
    const was = previous === undefined || previous === level ? "" : ` It was “${previous}”.`;
    const lost = superseded ? " A change made at the same time replaced it." : "";
    return `Rated “${project}” on “${concern}”: “${level}”.${was}${lost}`;
  },
  RATING_AGREED: ({ project, concern, level }) =>
    level === undefined
      ? `Went back to the pooled rating of “${project}” on “${concern}”.`
      : `Agreed on “${level}” for “${project}” on “${concern}”.`,
  CONFLICT_DECLARED: ({ project, declared }) =>
    `${declared ? "Declared a" : "Withdrew their"} conflict of interest on “${project}”.`,
  SCORE_MOVED: ({ matrixName, elementName, score }) => `Moved “${elementName}” to ${score} in “${matrixName}”.`,
  SCORES_SET: ({ matrixName }) => `Set the scores of “${matrixName}” by hand.`,
  SCORES_RESET: ({ matrixName }) => `Went back to the basic scale of “${matrixName}”.`,
  OPEN_PAIRS_SET: ({ matrixName, proposalStands }) =>
    proposalStands
      ? `Let the proposal stand for the open pairs of “${matrixName}”.`
      : `Let only the agreed pairs of “${matrixName}” count.`,
  SCENARIO_SAVED: ({ name }) => `Saved the scenario “${name}”.`,
  SCENARIO_DELETED: ({ name }) => `Deleted the scenario “${name}”.`,
  DECISION_RECORDED: ({ name }) => `Recorded the decision “${name}”.`,
};

export function describeHistoryMessage<Code extends HistoryCode>({ code, params }: HistoryMessage<Code>): string {
  return ENGLISH[code](params);
}

/** False for an entry from release 1.0.0, which has no code, and for a code that a later release added. */
export function isKnownMessage<T extends { code?: string }>(entry: T): entry is T & HistoryMessage {
  return entry.code !== undefined && Object.hasOwn(ENGLISH, entry.code);
}

function describeValueChange(label: string, { from, to }: ValueChange): string {
  return from === undefined ? label : `${label} from ${from} to ${to}`;
}

function describeItems({ list, count, items }: ItemsParams): string {
  const [singular, plural] = LIST_NOUNS[list];
  const subject = count === 1 ? `the ${singular}` : `${count} ${plural}:`;
  const labels = items.map(({ name, fields }) => {
    const changes = fields?.map((change) =>
      describeValueChange(change.column ?? lookup(FIELD_WORDS, change.field) ?? change.field, change),
    );
    return changes === undefined ? `“${name}”` : `“${name}” (${changes.join(", ")})`;
  });
  const rest = count > items.length ? ` and ${count - items.length} more` : "";
  return `${subject} ${labels.join(", ")}${rest}`;
}

function describeJudgment({ more, less, difference }: NamedJudgment): string {
  if (difference === "no") return `“${more}” equal to “${less}”`;
  return `“${more}” over “${less}”, ${difference === "positive" ? "order only" : describeDifference(difference)}`;
}
