import { type Assignment, type AssignmentRule, type Finish, type Round, roundCovers } from "../../model/index.js";
import { isActiveExpert, tookPart, type Voice } from "../panel/visibility.js";
import { assignmentIn, type Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { agreedMatrices, needsJudging } from "./agreed-matrices.js";
import { isAlias } from "../panel/aliases.js";
import { RoundRaters } from "../ratings/round-raters.js";

/** Who is asked about what in one round. What takes a member's id is not for showing: use `shownFor`. */
export class RoundAssignment {
  readonly stored: Assignment;
  /** The matrices that the round asks anyone about, in the case's order. */
  readonly asked: string[];
  readonly raters: RoundRaters;

  constructor(
    private readonly view: CaseView,
    readonly round: Round,
  ) {
    this.stored = assignmentIn(view.state, round.number) ?? { finished: [] };
    this.raters = new RoundRaters(view, round);
    const { named } = this;
    // What is agreed now says nothing of what a closed round asked.
    const leftOut = named !== undefined || round.closedAt !== undefined ? [] : agreedMatrices(view);
    this.asked = this.covered.filter((id) => named?.includes(id) ?? !leftOut.includes(id));
  }

  /** The matrices on which the round accepts answers. */
  get covered(): string[] {
    return this.view.matrices.map(({ id }) => id).filter((id) => roundCovers(this.round, id));
  }

  /** The matrices that are asked on purpose, agreed or not. */
  get named(): string[] | undefined {
    return this.stored.matrices ?? this.round.matrices;
  }

  get rule(): AssignmentRule | undefined {
    return this.stored.rule;
  }

  /**
   * Those among whom matrices are divided. In an anonymous round, someone who is revoked after taking part stays one:
   * if their matrices went to others, the moderator would see which alias had gone.
   */
  get experts(): Member[] {
    const { view, round } = this;
    const stays = ({ id }: Member): boolean => round.anonymous && !isAlias(id) && tookPart(view.state, round, id);
    return view.state.members.filter((member) => isActiveExpert(member) || stays(member));
  }

  matricesOf(expert: string): string[] {
    if (this.rule === undefined) return this.asked;
    const share = this.stored.shares?.find((entry) => entry.expert === expert);
    return this.asked.filter((matrix) => share?.matrices.includes(matrix));
  }

  /** Whether the round has anything for this expert to do. */
  asks(expert: string): boolean {
    return (
      this.matricesOf(expert).some((id) => needsJudging(this.view.matrix(id))) || this.raters.tasksOf(expert).length > 0
    );
  }

  /** Undefined again once they are asked about more than they finished, and while a rating that they owe is missing. */
  finishOf(expert: string): Finish | undefined {
    const finish = this.stored.finished.find((entry) => entry.expert === expert);
    if (finish && this.round.closedAt === undefined && this.raters.unansweredBy(expert).length > 0) return undefined;
    return finish && this.matricesOf(expert).every((matrix) => finish.matrices.includes(matrix)) ? finish : undefined;
  }

  /** What the person looking may know of one expert's part. */
  shownFor({ isYou, sheet: { expert } }: Voice): { matrices?: string[]; finished?: boolean; finishedAt?: string } {
    const { view, round } = this;
    // The matrices of someone who has no alias yet would identify the alias when it appears.
    const isAwaited = round.anonymous && !tookPart(view.state, round, expert);
    const showsMatrices = this.rule === undefined || isYou || (view.moderates && !isAwaited);
    const finish = this.finishOf(expert);
    const matrices = showsMatrices ? this.matricesOf(expert) : undefined;
    // The one alias that has not finished would be the one person who is known to be away.
    return round.anonymous && !isYou
      ? { matrices }
      : { matrices, finished: finish !== undefined, finishedAt: finish?.at };
  }

  /** How many experts each asked matrix has, counting those who finished before they were revoked. */
  get coverage(): { matrix: string; experts: number }[] {
    const finished = this.stored.finished.map(({ expert }) => expert);
    const experts = new Set([...this.experts.map(({ id }) => id), ...finished]);
    const given = [...experts].map((expert) => this.matricesOf(expert));
    return this.asked.map((matrix) => ({ matrix, experts: given.filter((own) => own.includes(matrix)).length }));
  }
}
