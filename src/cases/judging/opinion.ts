import type { Lane, TaskInput, TaskName, TaskOutput } from "../../jobs/index.js";
import {
  BirnamError,
  type CaseJudgment,
  impliedJudgments,
  impliedVotes,
  judgmentKey,
  type MatrixOutline,
  type Pair,
  pairKey,
} from "../../model/index.js";
import type { SheetId, Verdict } from "../../protocol/index.js";
import { quoteId } from "../../utils/index.js";
import { reversalWarnings } from "../../valuation/reversal-warnings.js";
import type { Warning } from "../../valuation/warning-messages.js";
import { digest } from "../ids.js";
import { checkMayRead, ownExpertSheet, type Voice } from "../panel/visibility.js";
import type { ReadableSheet } from "../state/sheet-set.js";
import type { CaseView } from "../view.js";
import { type SheetJudgments, readSheet } from "./read-sheet.js";

/** Searches stop by themselves long before this. */
const KILL_AFTER_MS = 30_000;

type MatrixInput = TaskInput<"repairs">;
type MatrixTask = {
  [Name in TaskName]: TaskInput<Name> extends Omit<MatrixInput, "judgments"> ? Name : never;
}[TaskName];

const outlineKeys = new WeakMap<MatrixOutline, string>();

// Memoised by identity, since a sheet's judgments in a matrix are the same array until they or the matrix change.
const impliedVotesOf = new WeakMap<CaseJudgment[], CaseJudgment[]>();

/** From the latest verdict or check, so that a survey asks only about answers that nobody has had checked. */
const knownConsistency = new WeakMap<CaseJudgment[], boolean>();

/** A vote needs review when it does not follow without judgments that do. */
function deriveVotes({ id: matrix, elements }: MatrixOutline, judgments: CaseJudgment[]): CaseJudgment[] {
  const ids = elements.map(({ id }) => id);
  const votesFrom = (some: CaseJudgment[]): CaseJudgment[] =>
    impliedVotes(ids, some).map((vote) => ({ ...vote, matrix }));
  const current = judgments.filter(({ review }) => !review);
  if (current.length === judgments.length) return votesFrom(judgments);
  const sure = new Set(votesFrom(current).map(judgmentKey));
  return votesFrom(judgments).map((vote) => (sure.has(judgmentKey(vote)) ? vote : { ...vote, review: true }));
}

/** Runs a task on a matrix. The same matrix with the same input is computed once, whichever case it is in. */
export function computeOnMatrix<Name extends MatrixTask>(
  view: CaseView,
  outline: MatrixOutline,
  request: { task: Name; lane: Lane; key: unknown; input: () => Omit<TaskInput<Name>, "outline" | "concerns"> },
): Promise<TaskOutput<Name>> {
  const concerns = view.definition.concerns.filter(({ id }) => id === outline.concern);
  const outlineKey = outlineKeys.get(outline) ?? digest([outline, concerns]);
  outlineKeys.set(outline, outlineKey);
  return view.compute({
    ...request,
    key: outlineKey + digest(request.key),
    killAfterMs: KILL_AFTER_MS,
    input: () => ({ outline, concerns, ...request.input() }) as TaskInput<Name>,
  });
}

export function checkPair(outline: MatrixOutline, a: string, b: string): void {
  if (a !== b && [a, b].every((element) => outline.elements.some(({ id }) => id === element))) return;
  throw new BirnamError("NOT_FOUND", `${quoteId(outline.id)} has no pair of ${quoteId(a)} and ${quoteId(b)}.`);
}

function readableSheetOf(view: CaseView, source: SheetId | Voice): ReadableSheet {
  if (!("kind" in source)) return source.sheet;
  const isOwn = source.kind === "expert" && source.expert === view.you.id;
  return isOwn ? ownExpertSheet(view, source.round) : checkMayRead(view, source);
}

/** What one sheet says about one matrix. A sheet's id is put through the visibility rules; a voice has passed them. */
export class Opinion {
  private readonly sheet: ReadableSheet;
  private readonly reading: SheetJudgments;

  constructor(
    private readonly view: CaseView,
    source: SheetId | Voice,
    readonly outline: MatrixOutline,
  ) {
    this.sheet = readableSheetOf(view, source);
    this.reading = readSheet(view, this.sheet);
  }

  get judgments(): CaseJudgment[] {
    return this.reading.in(this.outline.id);
  }

  get setAside(): CaseJudgment[] {
    return this.reading.setAside.filter(({ matrix }) => matrix === this.outline.id);
  }

  get implied(): CaseJudgment[] {
    return impliedJudgments(this.outline, this.judgments).map((judgment) => ({ ...judgment, matrix: this.outline.id }));
  }

  /** What the order of the judgments says about the pairs that they leave out. */
  get impliedVotes(): CaseJudgment[] {
    const { judgments } = this;
    if (judgments.length === 0) return judgments;
    const votes = impliedVotesOf.get(judgments) ?? deriveVotes(this.outline, judgments);
    impliedVotesOf.set(judgments, votes);
    return votes;
  }

  /** Changes exactly when the judgments do. */
  get key(): string {
    return this.reading.digestOf(this.outline.id);
  }

  /** Pairs that this sheet's round asks about. */
  get asked(): number {
    const { length } = this.outline.elements;
    return (length * (length - 1)) / 2 - this.leftOut.length;
  }

  /** Of those, the ones judged by more than their order. */
  get answered(): number {
    const leftOut = new Set(this.leftOut.map(pairKey));
    const counts = (judgment: CaseJudgment): boolean =>
      judgment.difference !== "positive" && (leftOut.size === 0 || !leftOut.has(judgmentKey(judgment)));
    return this.judgments.filter(counts).length;
  }

  async verdict(): Promise<Verdict> {
    const yours = this.sheet.kind === "expert" && this.sheet.expert === this.view.you.id;
    const { explanationForAuthor, ...verdict } = await this.compute("verdict", "verdict", {});
    knownConsistency.set(this.judgments, verdict.consistent);
    return yours && !verdict.consistent ? { ...verdict, explanation: explanationForAuthor } : verdict;
  }

  async warnings(): Promise<Warning[]> {
    return reversalWarnings(this.view.definition, this.outline, (await this.verdict()).anchoredScale);
  }

  /** For surveys of a whole panel, which must not hold up the verdicts of people who are judging. */
  async isConsistent(): Promise<boolean> {
    const { judgments } = this;
    if (judgments.length === 0) return true;
    const consistent = knownConsistency.get(judgments) ?? (await this.compute("isConsistent", "search", {}));
    knownConsistency.set(judgments, consistent);
    return consistent;
  }

  repairs(): Promise<TaskOutput<"repairs">> {
    return this.compute("repairs", "search", {});
  }

  consistentAnswers(a: string, b: string): Promise<TaskOutput<"consistentAnswers">> {
    checkPair(this.outline, a, b);
    return this.compute("consistentAnswers", "search", { a, b });
  }

  guidance(skipped: { a: string; b: string }[]): Promise<TaskOutput<"guidance">> {
    const skip = [...skipped, ...this.leftOut].map(({ a, b }): [string, string] => [a, b]);
    return this.compute("guidance", "search", { skip });
  }

  compute<Name extends MatrixTask>(
    task: Name,
    lane: Lane,
    extra: Omit<TaskInput<Name>, keyof MatrixInput>,
  ): Promise<TaskOutput<Name>> {
    const input = { ...extra, judgments: this.judgments } as Omit<TaskInput<Name>, "outline" | "concerns">;
    return computeOnMatrix(this.view, this.outline, { task, lane, key: [this.key, extra], input: () => input });
  }

  private get leftOut(): Pair[] {
    if (this.sheet.kind === "agreed") return [];
    const present = (element: string): boolean => this.outline.elements.some(({ id }) => id === element);
    const { leftOut, pairs } = this.view.round(this.sheet.round);
    if (pairs !== undefined) {
      const asked = new Set(pairs.map(pairKey));
      const { id: matrix, elements } = this.outline;
      const all = elements.flatMap((a, at) => elements.slice(at + 1).map((b) => ({ matrix, a: a.id, b: b.id })));
      return all.filter((pair) => !asked.has(pairKey(pair)));
    }
    return leftOut.filter(({ matrix, a, b }) => matrix === this.outline.id && present(a) && present(b));
  }
}
