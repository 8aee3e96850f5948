// The format in which each kind of change, and each field of a case's state, first appeared. See `fields`.
import * as Y from "yjs";
import {
  assignmentFormat,
  COMMENT_FIELDS,
  DECISION_FIELDS,
  definitionFormat,
  each,
  editFormat,
  fields,
  finishFormat,
  type FormatOf,
  judgmentFormat,
  type KindFormats,
  kinds,
  ratingFormat,
  ratingTargetFormat,
  roleFormat,
  roundFormat,
  scenarioFormat,
  since,
  THREAD_FIELDS,
  words,
} from "../../model/case-file/formats/index.js";
import type { Rating, Thread } from "../../model/index.js";
import type { Cell, SheetId } from "../../protocol/index.js";
import { cyclesFormat } from "../cycles/types.js";
import type { HistoryEvent, JudgmentAction, RatingsAction, WordedAction } from "../history/actions.js";
import type { CaseState, Change, DecisionSummary, Link, Member, Recusal, StoredComment } from "./state.js";
import { mailFormat, mailSettingsFormat } from "../mail/types.js";

/** A case's state with each sheet as one Yjs update. */
export type Snapshot = Omit<CaseState, "sheets"> & { sheets: [key: string, update: Uint8Array][] };

const memberFormat = fields<Member>({
  id: 1,
  name: 1,
  role: roleFormat,
  weight: 1,
  group: 2,
  links: each(fields<Link>({ id: 1, createdAt: 1, expiresAt: 1, via: words({ mail: 2, draft: 2 }) })),
  email: 2,
  mailedAt: 2,
  invitedAs: 2,
  revokedAt: 1,
});

const sheetIdFormat = kinds<SheetId>({ agreed: [1, {}], expert: [1, { round: 1, expert: 1 }] });

const cellFormat = fields<Cell>({ matrix: 1, more: 1, less: 1, difference: since(1), reason: 1, meaning: 1 });

const cellsIn = (update: Uint8Array): (Cell | Rating)[] =>
  Y.decodeUpdate(update).structs.flatMap((item) =>
    item instanceof Y.Item && item.content instanceof Y.ContentAny
      ? (item.content.getContent() as (Cell | Rating)[])
      : [],
  );

const updateFormat: FormatOf<Uint8Array> = (update) =>
  each<Cell | Rating>((entry) => ("level" in entry ? ratingFormat(entry) : cellFormat(entry)))(cellsIn(update));

const recusalFormat = fields<Recusal>({ expert: 2, project: 2, nameless: 2 });

const commentFormat = fields<StoredComment>({ ...COMMENT_FIELDS, writer: 1 });

const decisionFormat = fields<DecisionSummary>(DECISION_FIELDS);

export const CHANGE_FORMATS: KindFormats<Change> = {
  created: [1, { at: 1, secret: 1, definition: definitionFormat }],
  deleted: [1, {}],
  cycles: [2, { cycles: cyclesFormat }],
  edited: [1, { edit: editFormat }],
  member: [1, { member: memberFormat }],
  mail: [2, { mail: mailFormat }],
  "mail-settings": [2, { settings: mailSettingsFormat }],
  round: [1, { round: roundFormat }],
  assignment: [2, { round: 2, assignment: assignmentFormat }],
  opened: [2, { round: 2, expert: 2 }],
  finished: [2, { round: 2, finish: finishFormat }],
  sheet: [1, { sheet: sheetIdFormat, update: updateFormat }],
  recusal: [2, { recusal: recusalFormat, declared: 2 }],
  scores: [1, { matrix: 1, scores: 1 }],
  "scores-outdated": [1, { matrix: 1 }],
  partial: [2, { matrix: 2, accepted: since(2) }],
  thread: [1, { thread: fields<Omit<Thread, "comments">>(THREAD_FIELDS) }],
  comment: [1, { thread: 1, comment: commentFormat }],
  scenario: [1, { scenario: scenarioFormat }],
  "scenario-removed": [1, { id: 1 }],
  decision: [1, { decision: decisionFormat }],
};

export const changesFormat = each(kinds<Change>(CHANGE_FORMATS));

export const snapshotFormat = fields<Snapshot>({
  id: 1,
  revision: 1,
  createdAt: 1,
  secret: 1,
  deleted: 1,
  definition: definitionFormat,
  version: 1,
  members: each(memberFormat),
  mails: each(mailFormat),
  mailSettings: mailSettingsFormat,
  rounds: each(roundFormat),
  assignments: since(2, (byRound) => each(assignmentFormat)(Object.values(byRound))),
  sheets: each(([, update]) => updateFormat(update)),
  recusals: since(2, each(recusalFormat)),
  scores: 1,
  scoresToReview: 1,
  partial: since(2),
  anonymousGroups: 2,
  threads: each(fields<Thread<StoredComment>>({ ...THREAD_FIELDS, comments: each(commentFormat) })),
  scenarios: each(scenarioFormat),
  decisions: each(decisionFormat),
  cycles: cyclesFormat,
});

const wordedActionFormat = fields<WordedAction>({
  kind: words<WordedAction["kind"]>({ case: 1, member: 1, round: 1, scores: 1, scenario: 1, decision: 1 }),
  summary: 1,
  matrix: 1,
  // No code needs a later format: a Birnam that does not know it shows the summary, and history is never rewritten.
  code: since(1),
  params: since(1),
});

const dataActionFormat = kinds<JudgmentAction | RatingsAction>({
  rating: [2, { sheet: sheetIdFormat, before: ratingFormat, after: ratingFormat, superseded: 2 }],
  "agreed-rating": [2, { target: ratingTargetFormat, level: 2 }],
  recusal: [2, { recusal: recusalFormat, declared: 2 }],
  judgment: [1, { sheet: sheetIdFormat, before: judgmentFormat, after: judgmentFormat, superseded: 1 }],
});

export const historyFormat = each<HistoryEvent>((event) =>
  "summary" in event ? wordedActionFormat(event) : dataActionFormat(event),
);
