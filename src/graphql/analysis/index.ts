import { explainProjects, groupResults, reviewDecision, runAnalysis, runSummary } from "../../cases/analyses/index.js";
import * as args from "./arguments.js";
import { createAnalysisResolver } from "./long-analysis.js";
import { PortfolioResolver } from "./resolver.js";
import { BaselineCheckType, NextBestType, RulePricesType, VariantsType } from "./types/alternatives.js";
import { DecisionReviewType } from "./types/decision.js";
import { DisagreementsType } from "./types/disagreements.js";
import { ExactRobustnessType } from "./types/exact-robustness.js";
import { ExplanationsType } from "./types/explanation.js";
import { FrontierType } from "./types/frontier.js";
import { GroupResultsType } from "./types/groups.js";
import { RobustnessType } from "./types/robustness.js";
import { RankedListType } from "./types/ranked-list.js";
import { SensitivityType } from "./types/sensitivity.js";
import { FirmnessVerdictType, SummaryType } from "./types/summary.js";
import { RatingStakesType } from "./types/rating-stakes.js";

export const analysisResolvers = [
  PortfolioResolver,
  createAnalysisResolver({
    name: "summary",
    description: "The money, and what the portfolio delivers in real units beside other ways to choose.",
    args: args.SummaryArgs,
    result: SummaryType,
    run: (view, request, runOptions) => runSummary(view, "summarisePortfolio", request, runOptions),
  }),
  createAnalysisResolver({
    name: "firmness",
    description: "One verdict on how firm the portfolio is, from exact robustness and the experts' own portfolios.",
    args: args.SummaryArgs,
    result: FirmnessVerdictType,
    run: (view, request, runOptions) => runSummary(view, "assessFirmness", request, runOptions),
  }),
  createAnalysisResolver({
    name: "explanations",
    description: "Why projects are in or out, what the opposite would lose, and what would get them in.",
    args: args.ExplainArgs,
    result: ExplanationsType,
    run: (view, request, runOptions) => explainProjects(view, request, runOptions),
  }),
  createAnalysisResolver({
    name: "rulePrices",
    description: "Which rules bind, and what each costs in value.",
    args: args.PriceArgs,
    result: RulePricesType,
    run: (view, request, runOptions) => runAnalysis(view, "priceRules", request, runOptions),
  }),
  createAnalysisResolver({
    name: "nextBest",
    description: "The portfolios that come after the recommended one.",
    args: args.NextBestArgs,
    result: NextBestType,
    run: (view, request, runOptions) => runAnalysis(view, "nextBestPortfolios", request, runOptions),
  }),
  createAnalysisResolver({
    name: "rank",
    description: "What funding down a ranked list gives, with its reserve list, beside the best portfolio.",
    args: args.RankArgs,
    result: RankedListType,
    run: (view, request, runOptions) => runAnalysis(view, "rankProjects", request, runOptions),
  }),
  createAnalysisResolver({
    name: "variants",
    description: "The full model beside no termination and no interactions, whatever the what-if says of those.",
    args: args.AnalysisArgs,
    result: VariantsType,
    run: (view, request, runOptions) => runAnalysis(view, "compareVariants", request, runOptions),
  }),
  createAnalysisResolver({
    name: "sensitivity",
    description: "Weight and budget scenarios, and the interval of each weight in which the portfolio stays optimal.",
    args: args.SensitivityArgs,
    result: SensitivityType,
    run: (view, request, runOptions) => runAnalysis(view, "analyseSensitivity", request, runOptions),
  }),
  createAnalysisResolver({
    name: "frontier",
    description: "The efficient frontier of cost and value, and what more budget would buy.",
    args: args.FrontierArgs,
    result: FrontierType,
    run: (view, request, runOptions) => runAnalysis(view, "efficientFrontier", request, runOptions),
  }),
  createAnalysisResolver({
    name: "robustness",
    description: "How the portfolio fares under weights drawn from all that the judgments allow.",
    args: args.RobustnessArgs,
    result: RobustnessType,
    run: (view, request, runOptions) => runAnalysis(view, "sampleRobustness", request, runOptions),
  }),
  createAnalysisResolver({
    name: "exactRobustness",
    description:
      "Which projects are safe in every scenario that the case allows, what would tip the others, and the regret.",
    args: args.ExactRobustnessArgs,
    result: ExactRobustnessType,
    run: (view, request, runOptions) => runAnalysis(view, "proveRobustness", request, runOptions),
  }),
  createAnalysisResolver({
    name: "disagreements",
    description: "Each expert's own portfolio, and the disputed matrices ranked by the value at stake.",
    args: args.AnalysisArgs,
    result: DisagreementsType,
    run: (view, request, runOptions) => runAnalysis(view, "rankDisagreements", request, runOptions),
  }),
  createAnalysisResolver({
    name: "groupResults",
    description: "Each group's agreement and portfolio. For moderators.",
    args: args.AnalysisArgs,
    result: GroupResultsType,
    run: groupResults,
  }),
  createAnalysisResolver({
    name: "ratingStakes",
    description: "The projects whose disputed ratings could change the portfolio.",
    args: args.AnalysisArgs,
    result: RatingStakesType,
    run: (view, request, runOptions) => runAnalysis(view, "rankRatingStakes", request, runOptions),
  }),
  createAnalysisResolver({
    name: "baselineCheck",
    description: "Whether baselines at zero performance would change the portfolio.",
    args: args.AnalysisArgs,
    result: BaselineCheckType,
    run: (view, request, runOptions) => runAnalysis(view, "checkBaselines", request, runOptions),
  }),
  createAnalysisResolver({
    name: "decisionReview",
    description: "Recomputes a recorded decision, and compares it with today's case.",
    args: args.ReviewArgs,
    result: DecisionReviewType,
    run: reviewDecision,
  }),
] as const;
