import * as Y from "yjs";
import {
  type Archive,
  type ArchivedRound,
  type CaseJudgment,
  isRaterSlot,
  judgmentKey,
  matricesOf,
  type MatrixOutline,
  meaningOf,
  type Rating,
} from "../../model/index.js";
import {
  AGREED,
  type CellChange,
  OUTDATED,
  type SheetId,
  toCell,
  toRatingChange,
  writeCells,
} from "../../protocol/index.js";
import type { Store } from "../../store/index.js";
import { lookup } from "../../utils/index.js";
import { historyAction } from "../history/actions.js";
import { newSecret, now } from "../ids.js";
import { scheduleClosing } from "../panel/closing.js";
import type { WritePlan } from "../state/live-case.js";
import type { Change } from "../state/state.js";
import { storeDecisionInputs } from "./decision-records.js";

/** The first entry of a new case's log. */
export async function planImport(store: Store, caseId: string, archive: Archive): Promise<WritePlan> {
  const at = now();
  for (const { id, inputs } of archive.decisions) await storeDecisionInputs(store, caseId, id, inputs);
  const { deadline, closedAt } = archive.rounds.at(-1) ?? {};
  if (deadline !== undefined && closedAt === undefined) await scheduleClosing(store, caseId, deadline);
  const history = [{ ...historyAction("CASE_CREATED", { name: archive.name }), at }];
  return { changes: archiveChanges(archive, at), history };
}

/** What turns an empty state into this case. Its experts become members who have no link yet. */
export function archiveChanges(archive: Archive, at: string): Change[] {
  const { agreed, panel, rounds, threads, scenarios, decisions, setAside, provisionalRatings, ...definition } = archive;
  const matrices = matricesOf(definition);
  const sheets = panel.flatMap(({ id, judgments, ratings }) =>
    judgments.length === 0 && !ratings?.length ? [] : [{ expert: id, judgments, ratings }],
  );
  const firstRound: ArchivedRound = { number: 1, blind: false, anonymous: false, leftOut: [], openedAt: at, sheets };
  const scored = new Set([...Object.keys(agreed.scores), ...Object.keys(setAside.scores)]);
  return [
    { kind: "created", at, secret: newSecret(), definition },
    ...panel.map(({ id, name, group, weight }): Change => {
      return { kind: "member", member: { id, name, role: "expert", weight, ...(group && { group }), links: [] } };
    }),
    ...(agreed.judgments.length + setAside.judgments.length === 0
      ? []
      : [sheetOf(AGREED, [...setAside.judgments, ...agreed.judgments], matrices)]),
    ...[...scored].map((matrix): Change => {
      return {
        kind: "scores",
        matrix,
        scores: { ...lookup(setAside.scores, matrix), ...lookup(agreed.scores, matrix) },
      };
    }),
    ...Object.entries(agreed.partial ?? {}).map(([matrix, accepted]): Change => ({
      kind: "partial",
      matrix,
      accepted,
    })),
    ...(agreed.scoresToReview ?? []).map((matrix): Change => ({ kind: "scores-outdated", matrix })),
    ...(rounds.length > 0 ? rounds : [firstRound]).flatMap(({ sheets, assignment, ...round }): Change[] => [
      { kind: "round", round },
      ...(assignment ? [{ kind: "assignment", round: round.number, assignment } as const] : []),
      ...sheets.map(({ expert, judgments, ratings }) =>
        sheetOf({ kind: "expert", round: round.number, expert }, judgments, matrices, ratings),
      ),
    ]),
    ...panel.flatMap(({ id: expert, recused = [] }) =>
      recused.map((project): Change => {
        return {
          kind: "recusal",
          recusal: { expert, project, ...(isRaterSlot(expert) && { nameless: true }) },
          declared: true,
        };
      }),
    ),
    ...threads.flatMap(({ comments, ...thread }): Change[] => [
      { kind: "thread", thread },
      ...comments.map((comment): Change => ({ kind: "comment", thread: thread.id, comment })),
    ]),
    ...scenarios.map((scenario): Change => ({ kind: "scenario", scenario })),
    ...decisions.map(({ inputs, ...decision }): Change => ({ kind: "decision", decision })),
  ];
}

function sheetOf(sheet: SheetId, judgments: CaseJudgment[], matrices: MatrixOutline[], ratings: Rating[] = []): Change {
  const cells = judgments.map((judgment): CellChange => {
    const meaning = judgment.review ? undefined : meaningOf(matrices, judgment);
    return [judgmentKey(judgment), toCell(judgment, meaning ?? OUTDATED)];
  });
  return { kind: "sheet", sheet, update: writeCells(new Y.Doc(), cells, ratings.map(toRatingChange)) };
}
