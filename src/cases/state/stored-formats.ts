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
  roleFormat,
  roundFormat,
  scenarioFormat,
  since,
  THREAD_FIELDS,
  words,
} from "../../model/case-file/formats/index.js";
import type { Thread } from "../../model/index.js";
import type { Cell, SheetId } from "../../protocol/index.js";
import type { HistoryEvent, JudgmentAction, WordedAction } from "../history/actions.js";
import { mailFormat, mailSettingsFormat } from "../mail/types.js";
import type { CaseState, Change, DecisionSummary, Link, Member, StoredComment } from "./state.js";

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

const cellsIn = (update: Uint8Array): Cell[] =>
  Y.decodeUpdate(update).structs.flatMap((item) =>
    item instanceof Y.Item && item.content instanceof Y.ContentAny ? (item.content.getContent() as Cell[]) : [],
  );

const updateFormat: FormatOf<Uint8Array> = (update) => each(cellFormat)(cellsIn(update));

const commentFormat = fields<StoredComment>({ ...COMMENT_FIELDS, writer: 1 });

const decisionFormat = fields<DecisionSummary>(DECISION_FIELDS);

export const CHANGE_FORMATS: KindFormats<Change> = {
  created: [1, { at: 1, secret: 1, definition: definitionFormat }],
  deleted: [1, {}],
  edited: [1, { edit: editFormat }],
  member: [1, { member: memberFormat }],
  mail: [2, { mail: mailFormat }],
  "mail-settings": [2, { settings: mailSettingsFormat }],
  round: [1, { round: roundFormat }],
  assignment: [2, { round: 2, assignment: assignmentFormat }],
  opened: [2, { round: 2, expert: 2 }],
  finished: [2, { round: 2, finish: finishFormat }],
  sheet: [1, { sheet: sheetIdFormat, update: updateFormat }],
  scores: [1, { matrix: 1, scores: 1 }],
  "scores-outdated": [1, { matrix: 1 }],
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
  scores: 1,
  scoresToReview: 1,
  threads: each(fields<Thread<StoredComment>>({ ...THREAD_FIELDS, comments: each(commentFormat) })),
  scenarios: each(scenarioFormat),
  decisions: each(decisionFormat),
});

const wordedActionFormat = fields<WordedAction>({
  kind: words<WordedAction["kind"]>({ case: 1, member: 1, round: 1, scores: 1, scenario: 1, decision: 1 }),
  summary: 1,
  matrix: 1,
  // No code needs a later format: a Birnam that does not know it shows the summary, and history is never rewritten.
  code: since(1),
  params: since(1),
});

const judgmentActionFormat = kinds<JudgmentAction>({
  judgment: [1, { sheet: sheetIdFormat, before: judgmentFormat, after: judgmentFormat, superseded: 1 }],
});

export const historyFormat = each<HistoryEvent>((event) =>
  event.kind === "judgment" ? judgmentActionFormat(event) : wordedActionFormat(event),
);
