import { GraphQLDateTimeISO, GraphQLJSON } from "graphql-scalars";
import { Float, ID, Int } from "type-graphql";
import { analysisFingerprint } from "../../cases/analyses/index.js";
import {
  agreedMatrices,
  canReplaceFirstRound,
  type CaseView,
  type HistoryEntry,
  interviewInput,
  readHistory,
  membersOf,
  openRoundIn,
  threadsOf,
} from "../../cases/index.js";
import type { InterviewInput } from "../../interview/index.js";
import { mailSettingsIn } from "../../cases/mail/index.js";
import { BirnamError, LIMITS, missingParts } from "../../model/index.js";
import { RequiredField, OptionalField, OptionalArg, Output, RequiredArg } from "../decorators.js";
import { formatNumber } from "../../utils/index.js";
import { MatrixNode } from "../judging/matrix.js";
import { checkPageSize } from "../paging.js";
import { RoundNode } from "../panel/round.js";
import { toThreadType, ThreadType } from "../panel/thread.js";
import { CaseMailType, toCaseMailType } from "../people/mail.js";
import { MemberType, PersonType, toMemberType } from "../people/member.js";
import { toConcernType, toInteractionType, toProjectType, toResourceType, toUncertaintyType } from "./convert.js";
import { HistoryKindEnum, HistoryPage, toHistoryEntryType } from "./history.js";
import {
  AreaType,
  ConcernType,
  InteractionType,
  PeriodType,
  ProblemType,
  ProjectPage,
  ResourceType,
  RuleType,
} from "./parts.js";
import { UncertaintyType } from "./uncertainty.js";
import { missingIn, visibleDefinition } from "../../cases/ratings/index.js";
import { RatingsNode } from "../ratings/nodes.js";

@Output("Case", "Projects to choose among, how they are valued, and the panel. All fields describe one revision.")
export class CaseNode {
  constructor(readonly view: CaseView) {}

  @RequiredField(() => ID, "Given by the server.")
  id(): string {
    return this.view.id;
  }

  @RequiredField(() => String, "Its name.")
  name(): string {
    return this.view.definition.name;
  }

  @OptionalField(() => String, "More about it.")
  description(): string | undefined {
    return this.view.definition.description;
  }

  @RequiredField(() => GraphQLDateTimeISO, "When it was created or imported.")
  createdAt(): string {
    return this.view.state.createdAt;
  }

  @RequiredField(() => Int, "Goes up when the definition is edited. Pass it to `editCase`.")
  version(): number {
    return this.view.state.version;
  }

  @RequiredField(() => Int, "Goes up when anything at all changes, judgments included.")
  revision(): number {
    return this.view.state.revision;
  }

  @RequiredField(
    () => String,
    "Changes when anything that a portfolio rests on does, so a result with another is out of date. " +
      "One that was asked for by `scenario` has a fingerprint of its own.",
  )
  fingerprint(
    @RequiredArg(
      "wholePanel",
      () => Boolean,
      "Also cover the experts' answers in agreed matrices, " +
        "which `robustness`, `exactRobustness`, `disagreements` and `decisionReview` read.",
      false,
    )
    wholePanel: boolean,
  ): string {
    return analysisFingerprint(this.view, {}, { wholePanel });
  }

  @RequiredField(() => PersonType, "Who you are in this case. An administrator moderates every case.")
  you(): PersonType {
    return this.view.you;
  }

  @OptionalField(() => Float, "For net present values: 0.08 for 8%.")
  discountRate(): number | undefined {
    return this.view.definition.discountRate;
  }

  @RequiredField(
    () => [ResourceType],
    "What projects use up. The first is the one that `cost` and a what-if's `budget` mean.",
  )
  resources(): ResourceType[] {
    const { resources, periods } = this.view.definition;
    return resources.map((resource) => toResourceType(resource, periods));
  }

  @RequiredField(() => [PeriodType], "The periods of a plan, in order. Empty for a case without them.")
  periods(): PeriodType[] {
    return this.view.definition.periods ?? [];
  }

  @RequiredField(() => UncertaintyType, "Limits on the weights, for the robustness analysis.")
  uncertainty(): UncertaintyType {
    return toUncertaintyType(this.view.definition.uncertainty);
  }

  @RequiredField(() => [AreaType], "The branches of the value tree.")
  areas(): AreaType[] {
    return this.view.definition.areas;
  }

  @RequiredField(() => [ConcernType], "The leaves of the value tree.")
  concerns(): ConcernType[] {
    return this.view.definition.concerns.map(toConcernType);
  }

  @RequiredField(() => ProjectPage, "The projects to choose from.")
  projects(
    @RequiredArg("first", () => Int, `How many, up to ${formatNumber(LIMITS.projects)}.`, 1_000) first: number,
    @OptionalArg("after", () => String, "The `nextCursor` of the page before.") after?: string,
  ): ProjectPage {
    const { projects } = visibleDefinition(this.view);
    const start = projects.findIndex(({ id }) => id === after) + 1;
    if (after !== undefined && start === 0) throw new BirnamError("NOT_FOUND", "after: that project has been removed.");
    const items = projects.slice(start, start + checkPageSize(first, LIMITS.projects)).map(toProjectType);
    const nextCursor = start + items.length < projects.length ? items.at(-1)?.id : undefined;
    return { items, total: projects.length, nextCursor };
  }

  @RequiredField(() => [InteractionType], "What projects do to one another.")
  interactions(): InteractionType[] {
    return this.view.definition.interactions.map(toInteractionType);
  }

  @RequiredField(() => [RuleType], "Conditions on the portfolio.")
  rules(): RuleType[] {
    return this.view.definition.rules;
  }

  @RequiredField(() => [ProblemType], "What must still be filled in before the case can be solved. Empty when nothing.")
  missing(
    @RequiredArg("first", () => Int, "At most this many.", 200) first: number,
    @OptionalArg("exceptRatings", () => Boolean, "Leaves out the ratings that the panel has yet to give.")
    exceptRatings?: boolean,
  ): ProblemType[] {
    const problems = exceptRatings ? missingParts(this.view.definition, { exceptRatings }) : missingIn(this.view);
    return problems.slice(0, checkPageSize(first, LIMITS.projects));
  }

  @RequiredField(
    () => [MatrixNode],
    "What the panel is asked to judge: each concern's types and levels, then the weights.",
  )
  matrices(): MatrixNode[] {
    return this.view.matrices.map((outline) => new MatrixNode(this.view, outline));
  }

  @RequiredField(() => MatrixNode, "One matrix.")
  matrix(@RequiredArg("id", () => ID, "`weights`, `levels:<concern>` or `types:<concern>`.") id: string): MatrixNode {
    return new MatrixNode(this.view, this.view.matrix(id));
  }

  @RequiredField(
    () => [ID],
    "The matrices that a round asks about only if it names them: they are wholly agreed, and nothing needs review.",
  )
  agreedMatrices(): string[] {
    return agreedMatrices(this.view);
  }

  @OptionalField(
    () => GraphQLJSON,
    "What planning an interview needs: the definition with a sample of the projects, and the agreed scales. " +
      "For a viewer it is null, with a FORBIDDEN error.",
  )
  interviewInput(): Promise<InterviewInput> {
    return interviewInput(this.view);
  }

  @RequiredField(() => RatingsNode, "The panel's ratings of the projects.")
  ratings(): RatingsNode {
    return new RatingsNode(this.view);
  }

  @RequiredField(() => [RoundNode], "Oldest first. There is always at least one.")
  rounds(): RoundNode[] {
    return this.view.state.rounds.map((round) => new RoundNode(this.view, round));
  }

  @RequiredField(() => RoundNode, "One round.")
  round(@OptionalArg("number", () => Int, "By default, the latest.") number?: number): RoundNode {
    return new RoundNode(this.view, this.view.round(number));
  }

  @RequiredField(
    () => Boolean,
    "Whether you may call `openRound` now: you moderate, " +
      "and no round is open but the untouched one that a case starts with.",
  )
  canOpenRound(): boolean {
    return this.view.moderates && (openRoundIn(this.view.state) === undefined || canReplaceFirstRound(this.view.state));
  }

  @RequiredField(() => [ThreadType], "The discussions of matrices that you may see, oldest first.")
  threads(): ThreadType[] {
    return threadsOf(this.view)
      .filter(({ project }) => project === undefined)
      .map(toThreadType);
  }

  @OptionalField(
    () => [MemberType],
    "Who has been invited. For anyone but a moderator it is null, with a FORBIDDEN error.",
  )
  members(): MemberType[] {
    return membersOf(this.view).map((member) => toMemberType(this.view, member));
  }

  @OptionalField(
    () => CaseMailType,
    "Its mail settings. For anyone but a moderator it is null, with a FORBIDDEN error.",
  )
  mail(): CaseMailType {
    return toCaseMailType(this.view);
  }

  @RequiredField(() => Boolean, "Whether experts' links go only by mail, so that no moderator sees them.")
  linksByMailOnly(): boolean {
    return mailSettingsIn(this.view.state).linksByMailOnly;
  }

  @RequiredField(() => HistoryPage, "Who changed what, and when, as far as you may see it.")
  async history(
    @RequiredArg("first", () => Int, "How many, up to 1,000.", 50) first: number,
    @OptionalArg("after", () => String, "The `nextCursor` of the page before.") after?: string,
    @OptionalArg("matrix", () => ID, "Only changes to this matrix.") matrix?: string,
    @OptionalArg("kinds", () => [HistoryKindEnum], "Only these kinds of change.") kinds?: HistoryEntry["kind"][],
  ): Promise<HistoryPage> {
    const page = await readHistory(this.view, { first: checkPageSize(first, 1_000), after, matrix, kinds });
    return { ...page, items: page.items.map(toHistoryEntryType) };
  }
}
