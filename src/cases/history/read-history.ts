import { BirnamError, type CaseJudgment, elementName } from "../../model/index.js";
import { ADMINISTRATOR } from "../access/person.js";
import type { HistoryEvent, JudgmentAction, WordedAction } from "./actions.js";
import { describeHistoryMessage, type HistoryMessage, isKnownMessage, type NamedJudgment } from "./messages.js";
import { isBlindTo, voiceOf } from "../panel/visibility.js";
import { historyCodec } from "../state/encoding.js";
import { memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { ratingEntryOf } from "./rating-entries.js";

const ENTRIES_AT_A_TIME = 200;
/** Bounds the work of one request when most of the history is hidden or filtered out. */
const MOST_ENTRIES_SCANNED = 10_000;

export interface HistoryEntry {
  revision: number;
  at: string;
  by: string;
  kind: WordedAction["kind"] | "judgment" | "rating";
  summary: string;
  /** The summary as a code with parameters. An entry that release 1.0.0 stored as English has none. */
  message?: HistoryMessage;
  matrix?: string;
  round?: number;
  before?: CaseJudgment;
  after?: CaseJudgment;
}

export interface HistoryQuery {
  first: number;
  after?: string;
  matrix?: string;
  kinds?: HistoryEntry["kind"][];
}

/** Newest first. A page may be short and still have a `nextCursor`. */
export async function readHistory(
  view: CaseView,
  { first, after, matrix, kinds }: HistoryQuery,
): Promise<{ items: HistoryEntry[]; nextCursor?: string }> {
  const [start, skipped] = parseCursor(after, view.state.revision);
  const wanted = (entry: HistoryEntry): boolean =>
    (matrix === undefined || entry.matrix === matrix) && (kinds?.includes(entry.kind) ?? true);
  const items: HistoryEntry[] = [];
  let next = start;
  while (next > 0 && start - next < MOST_ENTRIES_SCANNED) {
    const range = { before: next + 1, limit: ENTRIES_AT_A_TIME, newestFirst: true };
    const entries = await view.services.store.readHistory(view.id, range);
    for (const { sequence, history } of entries) {
      const events = historyCodec.decode(history).reverse();
      const shown = events.flatMap((event) => entryOf(view, sequence, event) ?? []).filter(wanted);
      for (const [index, entry] of shown.entries()) {
        if (sequence === start && index < skipped) continue;
        if (items.length === first) return { items, nextCursor: `${sequence}.${index}` };
        items.push(entry);
      }
    }
    next = (entries.at(-1)?.sequence ?? 1) - 1;
  }
  return { items, nextCursor: next > 0 ? `${next}.0` : undefined };
}

function parseCursor(cursor: string | undefined, revision: number): [sequence: number, skipped: number] {
  if (cursor === undefined) return [revision, 0];
  const [, sequence, skipped] = /^(\d{1,15})\.(\d{1,15})$/.exec(cursor) ?? [];
  if (sequence === undefined) throw new BirnamError("INVALID_INPUT", "after: this is not a cursor of the history.");
  return [Math.min(Number(sequence), revision), Number(skipped)];
}

function entryOf(view: CaseView, revision: number, event: HistoryEvent): HistoryEntry | undefined {
  const member = event.by === undefined ? undefined : memberIn(view.state, event.by);
  const stamp = { revision, at: event.at, by: member?.name ?? event.byName ?? ADMINISTRATOR.name };
  if (event.kind === "rating" || event.kind === "agreed-rating" || event.kind === "recusal") {
    const shown = ratingEntryOf(view, event);
    return shown && { ...stamp, ...shown, ...worded(shown.message), kind: "rating" };
  }
  const entry = { ...stamp, kind: event.kind };
  if (event.kind !== "judgment") {
    if (event.kind === "member" && !view.moderates) return undefined;
    const { summary, code, params, matrix } = event;
    const message = { code, params };
    if (code === "ROUND_CLOSED_AT_DEADLINE") entry.by = "Birnam";
    return { ...entry, ...(isKnownMessage(message) ? worded(message) : { summary }), matrix };
  }
  const { before, after, sheet } = event;
  const judged = {
    ...entry,
    ...worded(judgmentMessage(view, event)),
    matrix: (after ?? before)?.matrix,
    before,
    after,
  };
  if (sheet.kind === "agreed") return judged;
  const round = view.round(sheet.round);
  if (member === undefined || (isBlindTo(view, round) && member.id !== view.you.id)) return undefined;
  return { ...judged, round: round.number, by: voiceOf(view, round, member).name };
}

function worded(message: HistoryMessage | undefined): Pick<HistoryEntry, "summary" | "message"> {
  return { summary: message === undefined ? "" : describeHistoryMessage(message), message };
}

/** Leaves out the sheet, which names its expert even in an anonymous round. */
function judgmentMessage(
  view: CaseView,
  { before, after, sheet, superseded = false }: JudgmentAction,
): HistoryMessage | undefined {
  const outline = view.matrices.find(({ id }) => id === (after ?? before)?.matrix);
  const name = (id: string): string => (outline ? elementName(outline, id) : id);
  const named = ({ more, less, difference }: CaseJudgment): NamedJudgment => ({
    more: name(more),
    less: name(less),
    difference,
  });
  const previous = before && named(before);
  if (after === undefined) return previous && { code: "JUDGMENT_CLEARED", params: { judgment: previous } };
  return {
    code: "JUDGMENT_SET",
    params: { judgment: named(after), previous, agreed: sheet.kind === "agreed", superseded },
  };
}
