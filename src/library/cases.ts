import { z } from "zod";
import * as model from "../model/index.js";
import type { Case, Decision, Problem } from "../model/index.js";
import * as portfolio from "../portfolio/index.js";
import * as valuation from "../valuation/index.js";

// The folders behind these functions trust their input. A user's program may hand over anything.

/** `recommended` is believed without a search, so one from another case or what-if would be called optimal. */
type Public<Options> = Omit<Options, "recommended">;

export type AnalysisOptions = Public<portfolio.AnalysisOptions>;
export type ExplainOptions = Public<portfolio.ExplainOptions>;
export type PriceOptions = Public<portfolio.PriceOptions>;
export type NextBestOptions = Public<portfolio.NextBestOptions>;
export type SensitivityOptions = Public<portfolio.SensitivityOptions>;
export type FrontierOptions = Public<portfolio.FrontierOptions>;
export type RobustnessOptions = Public<portfolio.RobustnessOptions>;
export type ReviewOptions = Omit<AnalysisOptions, "whatIf">;

const EFFORT_KEYS = ["timeLimitMs", "solver", "onProgress"];

const checked = (theCase: Case): Case => model.parseCase(model.toCaseFile(theCase));

/** An option that was passed over would give the answer to another question. Each analysis checks the values. */
function checkKeys(options: unknown, keys: string[]): void {
  const shape = Object.fromEntries(keys.map((key) => [key, z.unknown().optional()]));
  model.validate("The request", z.strictObject(shape).optional(), options);
}

function analysis<Options, Result>(
  run: (theCase: Case, options?: Options) => Promise<Result>,
  ...ownKeys: (keyof NoInfer<Options> & string)[]
): (theCase: Case, options?: Options) => Promise<Result> {
  return async (theCase, options) => {
    checkKeys(options, ["whatIf", ...EFFORT_KEYS, ...ownKeys]);
    return run(checked(theCase), options);
  };
}

/** What a valid case still lacks before it can be solved. */
export const missingParts = (theCase: Case): Problem[] => model.missingParts(checked(theCase));

/** The scales and weights of a case, and the values of its projects and interactions. */
export const valueCase = (theCase: Case): valuation.Valuation => valuation.valueCase(checked(theCase));

/** How the projects depend on one another. The case may be incomplete. */
export const networkOf = (theCase: Case): portfolio.Network => portfolio.networkOf(checked(theCase));

/** The most valuable portfolio, and among equals the cheapest. Infeasible is an answer, and comes with its reasons. */
export const solvePortfolio = analysis<AnalysisOptions, portfolio.Portfolio>(portfolio.solvePortfolio);

/** Why each project is in or out. */
export const explainProjects = analysis<ExplainOptions, portfolio.Explanations>(portfolio.explainProjects, "projects");

/** What each rule costs in value. */
export const priceRules = analysis<PriceOptions, portfolio.RulePrices>(portfolio.priceRules, "rules");

/** The portfolios that come after the recommended one. */
export const nextBestPortfolios = analysis<NextBestOptions, portfolio.NextBest>(portfolio.nextBestPortfolios, "count");

/** The full model beside no termination and no interactions. */
export const compareVariants = analysis<AnalysisOptions, portfolio.Variants>(portfolio.compareVariants);

/** The portfolio under other weights and budgets, and the interval of each weight in which it stays optimal. */
export const analyseSensitivity = analysis<SensitivityOptions, portfolio.Sensitivity>(
  portfolio.analyseSensitivity,
  "weights",
  "budgets",
  "intervals",
);

/** The portfolios that no other beats on both cost and value. */
export const efficientFrontier = analysis<FrontierOptions, portfolio.Frontier>(
  portfolio.efficientFrontier,
  "maxPoints",
);

/** How the portfolio fares under weights drawn from all that the judgments allow. */
export const sampleRobustness = analysis<RobustnessOptions, portfolio.Robustness>(
  portfolio.sampleRobustness,
  "samples",
  "seed",
);

/** Each expert's own portfolio, and the disputed matrices by the value at stake. */
export const rankDisagreements = analysis<AnalysisOptions, portfolio.Disagreements>(portfolio.rankDisagreements);

/** Whether baselines at zero performance would change the portfolio. */
export const checkBaselines = analysis<AnalysisOptions, portfolio.BaselineCheck>(portfolio.checkBaselines);

/** Recomputes one of a case file's `decisions`, and compares it with today's case. */
export async function reviewDecision(
  decision: Decision,
  theCase: Case,
  options?: ReviewOptions,
): Promise<portfolio.DecisionReview> {
  checkKeys(options, EFFORT_KEYS);
  const today = model.parseArchive(model.toCaseFile({ ...theCase, decisions: [decision] }));
  return portfolio.reviewDecision(today.decisions[0]!, today, options);
}
