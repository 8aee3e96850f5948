// How long a round takes an expert, by the plan that their own device follows.
import { type InterviewInput, ratingSeconds } from "../../interview/index.js";
import type { CaseJudgment, Round } from "../../model/index.js";
import { digest } from "../ids.js";
import { readSheet } from "../judging/read-sheet.js";
import { panelSheet } from "../panel/visibility.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { interviewInput, KILL_AFTER_MS } from "./interview-input.js";
import { RoundAssignment } from "./round-assignment.js";

const toMinutes = (seconds: number): number => Math.max(1, Math.round(seconds / 60));

export class RoundMinutes {
  private readonly assignment: RoundAssignment;
  private input?: Promise<{ input: InterviewInput; key: string }>;

  constructor(
    private readonly view: CaseView,
    private readonly round: Round,
  ) {
    this.assignment = new RoundAssignment(view, round);
  }

  /** The whole of an expert's part, from a blank sheet. 0 if nothing is asked of them. */
  async total(expert: string): Promise<number> {
    if (!this.assignment.asks(expert)) return 0;
    const rating = ratingSeconds(this.assignment.raters.tasksOf(expert));
    return toMinutes(rating + (await this.seconds(this.assignment.matricesOf(expert), [])));
  }

  /** What their interview still holds, given the answers that have arrived. 0 once they have finished. */
  async left(expert: string): Promise<number> {
    const { view, round, assignment } = this;
    if (!assignment.asks(expert) || assignment.finishOf(expert) !== undefined) return 0;
    const { judgments } = readSheet(view, panelSheet(view, round, expert));
    const rating = ratingSeconds(assignment.raters.unansweredBy(expert));
    return toMinutes(rating + (await this.seconds(assignment.matricesOf(expert), judgments)));
  }

  /** Over the experts who are asked anything. With no experts yet, what the first to be invited would get. */
  async range(): Promise<{ least: number; most: number } | undefined> {
    const { experts, asked, raters } = this.assignment;
    if (experts.length === 0 && asked.length + raters.asked.length > 0) {
      const minutes = toMinutes(ratingSeconds(raters.asked) + (await this.seconds(asked, [])));
      return { least: minutes, most: minutes };
    }
    const all = (await Promise.all(experts.map(({ id }) => this.total(id)))).filter((minutes) => minutes > 0);
    return all.length === 0 ? undefined : { least: Math.min(...all), most: Math.max(...all) };
  }

  private async seconds(matrices: string[], judgments: CaseJudgment[]): Promise<number> {
    if (matrices.length === 0) return 0;
    this.input ??= interviewInput(this.view).then((input) => ({ input, key: digest(input) }));
    const { input, key } = await this.input;
    const options = { matrices, skip: this.round.leftOut };
    return this.view.compute({
      task: "interviewSeconds",
      lane: "search",
      key: key + digest([options, judgments]),
      killAfterMs: KILL_AFTER_MS,
      input: () => ({ input, judgments, options }),
    });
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
