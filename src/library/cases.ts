import { z } from "zod";
import * as model from "../model/index.js";
import type { Case, Decision, Problem } from "../model/index.js";
import * as portfolio from "../portfolio/index.js";
import * as valuation from "../valuation/index.js";

// These wrappers validate a caller's input, which the functions behind them trust.

/** Hides the earlier results, which are trusted without solving: one from another case or what-if would be called optimal. */
type Public<Options> = Omit<Options, "recommended" | "improve" | "resumeFrom">;

export type AnalysisOptions = Public<portfolio.AnalysisOptions>;
export type ExplainOptions = Omit<Public<portfolio.ExplainOptions>, "list">;
export type PriceOptions = Public<portfolio.PriceOptions>;
export type NextBestOptions = Public<portfolio.NextBestOptions>;
export type RankOptions = Public<portfolio.RankOptions>;
export type SensitivityOptions = Public<portfolio.SensitivityOptions>;
export type FrontierOptions = Public<portfolio.FrontierOptions>;
export type RobustnessOptions = Public<portfolio.RobustnessOptions>;
export type ExactRobustnessOptions = Public<portfolio.ExactRobustnessOptions>;
export type ReviewOptions = Omit<AnalysisOptions, "whatIf">;

const SOLVER_OPTION_KEYS = ["timeLimitMs", "solver", "onProgress"];

const checkedCase = (theCase: Case): Case => model.parseCase(model.toCaseFile(theCase));

/** Refuses unknown options, since ignoring a misspelt one would answer another question. Each analysis checks the values. */
function checkKeys(options: unknown, keys: string[]): void {
  const shape = Object.fromEntries(keys.map((key) => [key, z.unknown().optional()]));
  model.validate("The request", z.strictObject(shape).optional(), options);
}

function withInputChecks<Options, Result>(
  run: (theCase: Case, options?: Options) => Promise<Result>,
  ...ownKeys: (keyof NoInfer<Options> & string)[]
): (theCase: Case, options?: Options) => Promise<Result> {
  return async (theCase, options) => {
    checkKeys(options, ["whatIf", ...SOLVER_OPTION_KEYS, ...ownKeys]);
    return run(checkedCase(theCase), options);
  };
}

/** What a valid case still lacks before it can be solved. */
export const missingParts = (theCase: Case): Problem[] => model.missingParts(checkedCase(theCase));

/** The scales and weights of a case, and the values of its projects and interactions. */
export const valueCase = (theCase: Case): valuation.Valuation => valuation.valueCase(checkedCase(theCase));

/** How the projects depend on one another. The case may be incomplete. */
export const networkOf = (theCase: Case): portfolio.Network => portfolio.networkOf(checkedCase(theCase));

/** The most valuable portfolio, and among equals the cheapest. Infeasible is an answer, and comes with its reasons. */
export const solvePortfolio = withInputChecks<AnalysisOptions, portfolio.Portfolio>(portfolio.solvePortfolio);

/** Why each project is in or out. */
export const explainProjects = withInputChecks<ExplainOptions, portfolio.Explanations>(
  portfolio.explainProjects,
  "projects",
  "profile",
  "remedies",
);

/** What each rule costs in value. */
export const priceRules = withInputChecks<PriceOptions, portfolio.RulePrices>(portfolio.priceRules, "rules");

/** The portfolios that come after the recommended one. */
export const nextBestPortfolios = withInputChecks<NextBestOptions, portfolio.NextBest>(
  portfolio.nextBestPortfolios,
  "count",
);

/** What funding down a ranked list gives, with its reserve list, beside the best portfolio. */
export const rankProjects = withInputChecks<RankOptions, portfolio.RankedList>(
  portfolio.rankProjects,
  "by",
  "fill",
  "tiers",
  "priceReserve",
);

/** The full model beside no termination and no interactions. */
export const compareVariants = withInputChecks<AnalysisOptions, portfolio.Variants>(portfolio.compareVariants);

/** The portfolio under other weights and budgets, and the interval of each weight in which it stays optimal. */
export const analyseSensitivity = withInputChecks<SensitivityOptions, portfolio.Sensitivity>(
  portfolio.analyseSensitivity,
  "weights",
  "budgets",
  "intervals",
);

/** The portfolios that no other beats on both cost and value. */
export const efficientFrontier = withInputChecks<FrontierOptions, portfolio.Frontier>(
  portfolio.efficientFrontier,
  "maxPoints",
);

/** How the portfolio fares under weights drawn from all that the judgments allow. */
export const sampleRobustness = withInputChecks<RobustnessOptions, portfolio.Robustness>(
  portfolio.sampleRobustness,
  "samples",
  "seed",
);

/** Core, borderline and exterior projects, and the maximum and minimax regret, over every scenario that the case allows. */
export const proveRobustness = withInputChecks<ExactRobustnessOptions, portfolio.ExactRobustness>(
  portfolio.proveRobustness,
  "uncertain",
);

/** Each expert's own portfolio, and the disputed matrices by the value at stake. */
export const rankDisagreements = withInputChecks<AnalysisOptions, portfolio.Disagreements>(portfolio.rankDisagreements);

/** The projects whose disputed ratings could change the portfolio. */
export const rankRatingStakes = withInputChecks<AnalysisOptions, portfolio.RatingStakes>(portfolio.rankRatingStakes);

/** Whether baselines at zero performance would change the portfolio. */
export const checkBaselines = withInputChecks<AnalysisOptions, portfolio.BaselineCheck>(portfolio.checkBaselines);

/** Recomputes one of a case file's `decisions`, and compares it with today's case. */
export async function reviewDecision(
  decision: Decision,
  theCase: Case,
  options?: ReviewOptions,
): Promise<portfolio.DecisionReview> {
  checkKeys(options, SOLVER_OPTION_KEYS);
  const today = model.parseArchive(model.toCaseFile({ ...theCase, decisions: [decision] }));
  return portfolio.reviewDecision(today.decisions[0]!, today, options);
}
