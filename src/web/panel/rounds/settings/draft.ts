// A round's settings as the form holds them, and what is sent for them.
import type { Round } from "../../../../client/index.js";
import { type ChosenJudges, LIMITS } from "../../../../model/index.js";
import type { CaseSettings, RoundUpdate, RuleInput } from "./operations.js";

const USUAL_OPINIONS = 5;
const USUAL_SETTLED_STEPS = 0.5;

export interface Draft {
  /** As a `datetime-local` input holds it, in the moderator's time zone. Empty for none. */
  deadline: string;
  closesAtDeadline: boolean;
  blind: boolean;
  anonymous: boolean;
  startEmpty: boolean;
  leaveOut: boolean;
  settledSteps: number | string;
  /** Undefined asks about every topic that is not agreed. */
  topics?: string[];
  kind: RuleInput["kind"];
  opinions: number | string;
  everyoneJudgesWeights: boolean;
  judges: ChosenJudges[];
}

export interface FieldsProps {
  draft: Draft;
  change(changes: Partial<Draft>): void;
}

export function toLocalInput(time: string | number): string {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** The next round starts from the last one's choices. Anonymity is a promise, so it is never dropped by default. */
export function draftOf(latest: Round, { round: { assignment } }: CaseSettings): Draft {
  const isOpen = latest.closedAt === undefined;
  const rule = assignment?.rule;
  return {
    deadline: isOpen && latest.deadline ? toLocalInput(latest.deadline) : "",
    closesAtDeadline: latest.closesAtDeadline ?? false,
    blind: latest.blind,
    anonymous: latest.anonymous,
    startEmpty: false,
    leaveOut: false,
    settledSteps: USUAL_SETTLED_STEPS,
    topics: (isOpen && assignment?.namedMatrices) || undefined,
    kind: rule?.kind ?? "EVERYONE",
    opinions: rule?.opinions ?? USUAL_OPINIONS,
    everyoneJudgesWeights: rule?.everyoneJudgesWeights ?? true,
    judges: rule?.judges ?? [],
  };
}

/** `topics` are the case's: a rule may still name one that has been removed. */
export function ruleOf({ kind, opinions, everyoneJudgesWeights, judges }: Draft, topics: string[]): RuleInput {
  if (kind === "SHARED") return { kind, opinions: Number(opinions), everyoneJudgesWeights };
  return kind === "CHOSEN" ? { kind, judges: judges.filter(({ matrix }) => topics.includes(matrix)) } : { kind };
}

export function timingOf({ deadline, closesAtDeadline }: Draft): { deadline?: string; closesAtDeadline: boolean } {
  return deadline === ""
    ? { closesAtDeadline: false }
    : { deadline: new Date(deadline).toISOString(), closesAtDeadline };
}

/** Only what was changed in the form, so that another moderator's changes to the rest stay. */
export function updateOf(before: Draft, draft: Draft, topics: string[]): RoundUpdate {
  const differs = (part: (one: Draft) => unknown): boolean =>
    JSON.stringify(part(before)) !== JSON.stringify(part(draft));
  const { deadline, closesAtDeadline } = timingOf(draft);
  return {
    ...(draft.blind !== before.blind && { blind: draft.blind }),
    ...(draft.anonymous !== before.anonymous && { anonymous: draft.anonymous }),
    ...(draft.deadline !== before.deadline && { deadline, clearDeadline: deadline === undefined }),
    ...(differs((one) => timingOf(one).closesAtDeadline) && { closesAtDeadline }),
    ...(differs((one) => one.topics) && { matrices: draft.topics, clearMatrices: draft.topics === undefined }),
    ...(differs((one) => ruleOf(one, topics)) && { assignment: ruleOf(draft, topics) }),
  };
}

export type Problems = Partial<Record<"deadline" | "settledSteps" | "topics" | "kind" | "opinions", string>>;

export function problemsOf(before: Draft, draft: Draft, asksRatings: boolean): Problems {
  const opinions = Number(draft.opinions);
  const timingIsNew = draft.deadline !== before.deadline || (draft.closesAtDeadline && !before.closesAtDeadline);
  return {
    ...(timingIsNew && Date.parse(draft.deadline) <= Date.now() && { deadline: "Choose a time in the future." }),
    ...(draft.leaveOut &&
      Number(draft.settledSteps) > 3 && { settledSteps: "Answers more than 3 steps apart are not settled." }),
    ...(draft.topics?.length === 0 && !asksRatings && { topics: "Choose at least one topic." }),
    ...(draft.kind === "CHOSEN" &&
      draft.anonymous && {
        kind: "In an anonymous round, the topics that an alias answers would show who it is. Share them out instead.",
      }),
    ...(draft.kind === "SHARED" &&
      !(opinions >= 1 && opinions <= LIMITS.experts) && { opinions: `Give a number from 1 to ${LIMITS.experts}.` }),
  };
}

/** The API's threshold falls by a quarter for each step. */
export const settledAgreementOf = ({ settledSteps }: Pick<Draft, "settledSteps">): number =>
  Math.max(0, 1 - Number(settledSteps) / 4);
