// How long a round takes an expert, by the plan that their own device follows.
import { type InterviewInput, ratingSeconds, SECONDS_PER_QUESTION } from "../../interview/index.js";
import {
  type CaseJudgment,
  isGraded,
  judgmentKey,
  latestRoundFor,
  pairKey,
  type Round,
  sameAnswer,
} from "../../model/index.js";
import { digest } from "../ids.js";
import { readSheet } from "../judging/read-sheet.js";
import { byPair } from "../panel/movement.js";
import { PanelMatrix } from "../panel/panel-matrix.js";
import { panelSheet } from "../panel/visibility.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { interviewInput, KILL_AFTER_MS } from "./interview-input.js";
import { hasOwnAnswers } from "./participation.js";
import { RoundAssignment } from "./round-assignment.js";

/** Rounded up, as on the expert's own screen. */
const toMinutes = (seconds: number): number => Math.max(1, Math.ceil(seconds / 60));

export class RoundMinutes {
  private readonly assignment: RoundAssignment;
  private input?: Promise<{ input: InterviewInput; key: string }>;
  private knownDisputed?: Set<string>;
  private knownToCarry?: boolean;

  constructor(
    private readonly view: CaseView,
    private readonly round: Round,
  ) {
    this.assignment = new RoundAssignment(view, round);
  }

  /** The whole of an expert's part, from the answers that the round started with. 0 if nothing is asked of them. */
  async total(expert: string): Promise<number> {
    if (!this.assignment.asks(expert)) return 0;
    const carried = this.carriesAnswers ? this.assignment.covered.flatMap((id) => this.carried(expert, id)) : [];
    return this.minutes(expert, carried, ratingSeconds(this.assignment.raters.tasksOf(expert)));
  }

  /** What their interview still holds, given the answers that have arrived. 0 once they have finished. */
  async left(expert: string): Promise<number> {
    const { view, round, assignment } = this;
    if (!assignment.asks(expert) || assignment.finishOf(expert) !== undefined) return 0;
    const { judgments } = readSheet(view, panelSheet(view, round, expert));
    // Ratings that were carried over still await a second look from someone who has not begun.
    const hasBegun = round.number === 1 || assignment.stored.opened?.includes(expert);
    const toRate = hasBegun ? assignment.raters.unansweredBy(expert) : assignment.raters.tasksOf(expert);
    return this.minutes(expert, judgments, ratingSeconds(toRate));
  }

  /** Over the experts who are asked anything. With no experts yet, what the first to be invited would get. */
  async range(): Promise<{ least: number; most: number } | undefined> {
    const { experts, asked, raters } = this.assignment;
    if (experts.length === 0 && asked.length + raters.asked.length > 0) {
      const minutes = toMinutes(ratingSeconds(raters.asked) + (await this.plannedSeconds(asked, [])));
      return { least: minutes, most: minutes };
    }
    const all = (await Promise.all(experts.map(({ id }) => this.total(id)))).filter((minutes) => minutes > 0);
    return all.length === 0 ? undefined : { least: Math.min(...all), most: Math.max(...all) };
  }

  /** Ratings, new questions, and a second look at each answer that needs review or that the panel disputed. */
  private async minutes(expert: string, judgments: CaseJudgment[], secondsRating: number): Promise<number> {
    const matrices = this.assignment.matricesOf(expert);
    const isRevisited = (judgment: CaseJudgment): boolean => {
      if (judgment.review) return true;
      const key = judgmentKey(judgment);
      if (!isGraded(judgment) || !this.disputed.has(key)) return false;
      const earlier = byPair(this.earlier(expert, judgment.matrix)).get(key);
      return earlier !== undefined && sameAnswer(earlier, judgment);
    };
    const revisits = judgments.filter((judgment) => matrices.includes(judgment.matrix) && isRevisited(judgment));
    return toMinutes(
      (await this.plannedSeconds(matrices, judgments)) + revisits.length * SECONDS_PER_QUESTION + secondsRating,
    );
  }

  private async plannedSeconds(matrices: string[], judgments: CaseJudgment[]): Promise<number> {
    if (matrices.length === 0) return 0;
    this.input ??= interviewInput(this.view).then((input) => ({ input, key: digest(input) }));
    const { input, key } = await this.input;
    const options = { matrices, skip: this.round.leftOut, only: this.round.pairs };
    return this.view.compute({
      task: "interviewSeconds",
      lane: "search",
      key: key + digest([options, judgments]),
      killAfterMs: KILL_AFTER_MS,
      input: () => ({ input, judgments, options }),
    });
  }

  /** The keys of the pairs on which the panel differed in their last round, and that are asked again. */
  private get disputed(): Set<string> {
    if (this.knownDisputed !== undefined) return this.knownDisputed;
    const { view, round, assignment } = this;
    if (round.pairs !== undefined) return (this.knownDisputed = new Set(round.pairs.map(pairKey)));
    const pairs = assignment.asked.flatMap((matrix) => {
      const previous = this.previousRound(matrix);
      return previous === undefined ? [] : new PanelMatrix(view, previous, view.matrix(matrix)).pairs;
    });
    this.knownDisputed = new Set(pairs.filter(({ agreement }) => (agreement ?? 1) < 1).map(pairKey));
    for (const pair of round.leftOut) this.knownDisputed.delete(pairKey(pair));
    return this.knownDisputed;
  }

  /** A round does not record that it started empty, but then nobody has a matrix just as they had it before. */
  private get carriesAnswers(): boolean {
    const { view, round, assignment } = this;
    const isCarried = (expert: string, matrix: string): boolean =>
      this.carried(expert, matrix).length > 0 &&
      readSheet(view, panelSheet(view, round, expert)).in(matrix).length > 0 &&
      !hasOwnAnswers(view, round, expert, matrix);
    return (this.knownToCarry ??= assignment.experts.some(({ id }) =>
      assignment.covered.some((matrix) => isCarried(id, matrix)),
    ));
  }

  private carried(expert: string, matrix: string): CaseJudgment[] {
    return this.previousRound(matrix)?.anonymous && !this.round.anonymous ? [] : this.earlier(expert, matrix);
  }

  private earlier(expert: string, matrix: string): CaseJudgment[] {
    const previous = this.previousRound(matrix);
    return previous === undefined ? [] : readSheet(this.view, panelSheet(this.view, previous, expert)).in(matrix);
  }

  private previousRound(matrix: string): Round | undefined {
    return latestRoundFor(this.view.state.rounds.slice(0, this.round.number - 1), matrix);
  }
}

/**
 * The minutes to tell each member for the latest round, or 0 if nothing is asked of them. In an anonymous round all are
 * told the longest, since a moderator may read it beside a name, and it would show which topics that person has.
 */
export async function expectedMinutes(view: CaseView): Promise<(member: Pick<Member, "id">) => number> {
  const round = view.round();
  const minutes = new RoundMinutes(view, round);
  const experts = view.state.members.filter(({ role }) => role === "expert");
  const longest = round.anonymous ? ((await minutes.range())?.most ?? 0) : undefined;
  const byExpert = new Map(
    await Promise.all(experts.map(async ({ id }) => [id, longest ?? (await minutes.total(id))] as const)),
  );
  return ({ id }) => byExpert.get(id) ?? 0;
}
