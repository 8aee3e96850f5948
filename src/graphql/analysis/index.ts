import { reviewDecision, runAnalysis } from "../../cases/analyses/index.js";
import * as args from "./arguments.js";
import { longAnalysis } from "./long-analysis.js";
import { PortfolioResolver } from "./resolver.js";
import { BaselineCheckType, ExplanationsType, NextBestType, RulePricesType, VariantsType } from "./types/answers.js";
import { DecisionReviewType } from "./types/decision.js";
import { DisagreementsType } from "./types/disagreements.js";
import { FrontierType } from "./types/frontier.js";
import { RobustnessType } from "./types/robustness.js";
import { SensitivityType } from "./types/sensitivity.js";

export const analysisResolvers = [
  PortfolioResolver,
  longAnalysis({
    name: "explanations",
    description: "Why projects are in or out: the value lost by forcing the opposite.",
    args: args.ExplainArgs,
    result: ExplanationsType,
    run: (view, request, following) => runAnalysis(view, "explainProjects", request, following),
  }),
  longAnalysis({
    name: "rulePrices",
    description: "Which rules bind, and what each costs in value.",
    args: args.PriceArgs,
    result: RulePricesType,
    run: (view, request, following) => runAnalysis(view, "priceRules", request, following),
  }),
  longAnalysis({
    name: "nextBest",
    description: "The portfolios that come after the recommended one.",
    args: args.NextBestArgs,
    result: NextBestType,
    run: (view, request, following) => runAnalysis(view, "nextBestPortfolios", request, following),
  }),
  longAnalysis({
    name: "variants",
    description: "The full model beside no termination and no interactions, whatever the what-if says of those.",
    args: args.QuestionArgs,
    result: VariantsType,
    run: (view, request, following) => runAnalysis(view, "compareVariants", request, following),
  }),
  longAnalysis({
    name: "sensitivity",
    description: "Weight and budget scenarios, and the interval of each weight in which the portfolio stays optimal.",
    args: args.SensitivityArgs,
    result: SensitivityType,
    run: (view, request, following) => runAnalysis(view, "analyseSensitivity", request, following),
  }),
  longAnalysis({
    name: "frontier",
    description: "The efficient frontier of cost and value, and what more budget would buy.",
    args: args.FrontierArgs,
    result: FrontierType,
    run: (view, request, following) => runAnalysis(view, "efficientFrontier", request, following),
  }),
  longAnalysis({
    name: "robustness",
    description: "How the portfolio fares under weights drawn from all that the judgments allow.",
    args: args.RobustnessArgs,
    result: RobustnessType,
    run: (view, request, following) => runAnalysis(view, "sampleRobustness", request, following),
  }),
  longAnalysis({
    name: "disagreements",
    description: "Each expert's own portfolio, and the disputed matrices ranked by the value at stake.",
    args: args.QuestionArgs,
    result: DisagreementsType,
    run: (view, request, following) => runAnalysis(view, "rankDisagreements", request, following),
  }),
  longAnalysis({
    name: "baselineCheck",
    description: "Whether baselines at zero performance would change the portfolio.",
    args: args.QuestionArgs,
    result: BaselineCheckType,
    run: (view, request, following) => runAnalysis(view, "checkBaselines", request, following),
  }),
  longAnalysis({
    name: "decisionReview",
    description: "Recomputes a recorded decision, and compares it with today's case.",
    args: args.ReviewArgs,
    result: DecisionReviewType,
    run: reviewDecision,
  }),
] as const;
