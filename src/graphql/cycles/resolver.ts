import { Ctx, ID, Int, Mutation, Query, Resolver } from "type-graphql";
import { previewNextCycle, type ProjectOutcome } from "../../cases/index.js";
import { CaseNode } from "../case/case.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, Output, registerEnum, RequiredArg, RequiredField } from "../decorators.js";
import { CaseSummary, summaryOf } from "./summary.js";

const OutcomeEnum = registerEnum<ProjectOutcome>("CycleOutcome", "What a project is when the next cycle starts.", {
  ongoing: "It was funded, or is under way, and becomes ongoing. Dropping it means that it is completed.",
  completed: "It ended in a period that has passed, and leaves.",
  planned: "It was funded for a period that is still to come, and stays a candidate.",
  stopped: "It was stopped, and is a candidate again.",
  unfunded: "It was not funded, and stays a candidate.",
});

@Output("CycleProject", "A project of the case from which a cycle would start.")
class CycleProjectType {
  @RequiredField(() => ID, "The project.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => OutcomeEnum, "What it becomes, unless it is dropped.") outcome!: ProjectOutcome;
}

@Output("CyclePreview", "What starting the next cycle would do.")
class CyclePreviewType {
  @RequiredField(() => [CycleProjectType], "Every project, dropped or not.") projects!: CycleProjectType[];
  @RequiredField(() => [String], "What to know or check, such as each rule that changes.") notes!: string[];
}

@Output("Cycles", "The other cycles of a case that you may open, oldest first.")
class CyclesType {
  @RequiredField(() => [CaseSummary], "Those that it follows.") earlier!: CaseSummary[];
  @RequiredField(() => [CaseSummary], "Those that follow it.") later!: CaseSummary[];
}

type Argument = ReturnType<typeof RequiredArg>;
const DecisionId = (): Argument =>
  OptionalArg("decision", () => ID, "It says what was funded. By default, the latest.");
const Drop = (): Argument => RequiredArg("drop", () => [ID], "The projects to leave out.", []);
const PeriodsPassed = (): Argument =>
  RequiredArg("periodsPassed", () => Int, "In a plan, how many periods are over.", 1);

@Resolver()
export class CycleResolver {
  @Query(() => CyclesType, { description: "A case's earlier and later cycles." })
  async cycles(@Ctx() context: Context, @CaseId() caseId: string): Promise<CyclesType> {
    const view = await context.open(caseId);
    const { lineage } = context.cases;
    return { earlier: (await lineage.earlier(view)).map(summaryOf), later: (await lineage.later(view)).map(summaryOf) };
  }

  @Query(() => CyclePreviewType, { description: "What `startNextCycle` would do. For moderators." })
  async previewNextCycle(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @Drop() drop: string[],
    @PeriodsPassed() periodsPassed: number,
    @DecisionId() decision?: string,
  ): Promise<CyclePreviewType> {
    return previewNextCycle(await context.open(caseId), { drop, periodsPassed, decision });
  }

  @Mutation(() => CaseNode, {
    description:
      "Makes a new case with this one's concerns, scales, weights and members, a fresh first round and no decisions. " +
      "Members' tokens open both. This case's open round is closed. For moderators.",
  })
  async startNextCycle(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("name", () => String, "The new case's name.") name: string,
    @Drop() drop: string[],
    @PeriodsPassed() periodsPassed: number,
    @DecisionId() decision?: string,
    @OptionalArg("blind", () => Boolean, "For its first round. By default, as in the latest round.") blind?: boolean,
    @OptionalArg("anonymous", () => Boolean, "Likewise.") anonymous?: boolean,
  ): Promise<CaseNode> {
    const settings = { name, drop, periodsPassed, decision, blind, anonymous };
    return new CaseNode(await context.cases.lineage.startNext(await context.open(caseId), settings));
  }
}
