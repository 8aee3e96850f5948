import { Args, Ctx, ID, Mutation, Query, Resolver, Root, Subscription } from "type-graphql";
import {
  decisionFile,
  deleteScenario,
  computeNetwork,
  analysisFingerprint,
  recordDecision,
  runAnalysis,
  saveScenario,
  computeValuation,
} from "../../cases/analyses/index.js";
import type { CaseView } from "../../cases/index.js";
import { BirnamError } from "../../model/index.js";
import type { ProjectValue } from "../../valuation/index.js";
import { quoteId } from "../../utils/index.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, RequiredArg } from "../decorators.js";
import { DecisionArgs, AnalysisArgs } from "./arguments.js";
import { toExpectedFailure } from "./long-analysis.js";
import { DecisionType, ScenarioType } from "./types/decision.js";
import { NetworkType } from "./types/network.js";
import { PortfolioType, PortfolioUpdateType } from "./types/portfolio.js";
import { ValuationType } from "./types/valuation.js";
import { WhatIfType } from "./types/what-if.js";

const UNSOLVABLE = "It fails with INCOMPLETE, INCONSISTENT or INVALID_INPUT when the case cannot be valued.";

/** So that a burst of judgments causes one solve. */
const PORTFOLIO_THROTTLE_MS = 100;

function pickProjects(ids: string[], values: ProjectValue[]): ProjectValue[] {
  const wanted = new Set(ids);
  const found = values.filter(({ project }) => wanted.delete(project));
  const [unknown] = wanted;
  if (unknown !== undefined) throw new BirnamError("INVALID_INPUT", `There is no project ${quoteId(unknown)}.`);
  return found;
}

@Resolver()
export class PortfolioResolver {
  @Query(() => ValuationType, { description: `The scales, the weights and each project's value. ${UNSOLVABLE}` })
  async valuation(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @OptionalArg("projects", () => [ID], "Lists only these projects. By default, all.") projects?: string[],
  ): Promise<ValuationType> {
    const valuation = await computeValuation(await context.open(caseId), { signal: context.signal });
    return projects === undefined ? valuation : { ...valuation, projects: pickProjects(projects, valuation.projects) };
  }

  @Query(() => PortfolioType, { description: `The best portfolio. ${UNSOLVABLE}` })
  async portfolio(
    @Ctx() context: Context,
    @Args(() => AnalysisArgs) { caseId, ...request }: AnalysisArgs,
  ): Promise<PortfolioType> {
    return runAnalysis(await context.open(caseId), "solvePortfolio", request, { signal: context.signal });
  }

  @Subscription(() => PortfolioUpdateType, {
    name: "portfolio",
    description:
      "The best portfolio now, and again whenever something that it rests on changes. " +
      "Changes in quick succession come as one.",
    subscribe: ({ args, context }: { args: AnalysisArgs; context: Context }) =>
      context.watch(args.caseId, { keyOf: (view) => analysisFingerprint(view, args), everyMs: PORTFOLIO_THROTTLE_MS }),
  })
  portfolioUpdates(
    @Root() view: CaseView,
    @Ctx() context: Context,
    @Args(() => AnalysisArgs) { caseId, ...request }: AnalysisArgs,
  ): Promise<PortfolioUpdateType> {
    const stamp = { revision: view.state.revision, fingerprint: analysisFingerprint(view, request) };
    return runAnalysis(view, "solvePortfolio", request, { signal: context.signal }).then(
      (result) => ({ ...stamp, result }),
      (error: unknown) => ({ ...stamp, failure: toExpectedFailure(error) }),
    );
  }

  @Query(() => NetworkType, { description: "How the projects depend on one another. The case may be incomplete." })
  async network(@Ctx() context: Context, @CaseId() caseId: string): Promise<NetworkType> {
    return computeNetwork(await context.open(caseId), { signal: context.signal });
  }

  @Query(() => [ScenarioType], { description: "The saved what-ifs, oldest first." })
  async scenarios(@Ctx() context: Context, @CaseId() caseId: string): Promise<ScenarioType[]> {
    return (await context.open(caseId)).state.scenarios;
  }

  @Mutation(() => ScenarioType, { description: "Saves a what-if under a name. For moderators." })
  async saveScenario(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("name", () => String, "What to call it.") name: string,
    @RequiredArg("whatIf", () => WhatIfType, "How it departs from the case.") whatIf: WhatIfType,
    @OptionalArg("scenario", () => ID, "The scenario to replace. By default, a new one is saved.") id?: string,
  ): Promise<ScenarioType> {
    return saveScenario(await context.open(caseId), { id, name, whatIf });
  }

  @Mutation(() => ID, { description: "Deletes a saved what-if, and gives its id. For moderators." })
  async deleteScenario(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("scenario", () => ID, "The scenario.") id: string,
  ): Promise<string> {
    await deleteScenario(await context.open(caseId), id);
    return id;
  }

  @Query(() => [DecisionType], { description: "The recorded decisions, oldest first." })
  async decisions(@Ctx() context: Context, @CaseId() caseId: string): Promise<DecisionType[]> {
    return (await context.open(caseId)).state.decisions;
  }

  @Query(() => String, { description: "The inputs and judgments of a decision, as the text of a case file." })
  async decisionFile(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("decision", () => ID, "The decision.") decision: string,
  ): Promise<string> {
    return decisionFile(await context.open(caseId), decision);
  }

  @Mutation(() => DecisionType, {
    description:
      "Records the best portfolio for good, with its inputs and judgments. It fails with ROUND_OPEN while the " +
      "portfolio rests on an open blind round. For moderators.",
  })
  async recordDecision(
    @Ctx() context: Context,
    @Args(() => DecisionArgs) { caseId, ...request }: DecisionArgs,
  ): Promise<DecisionType> {
    return recordDecision(await context.open(caseId), request, { signal: context.signal });
  }
}
