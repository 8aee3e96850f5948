import type { Case, CaseDefinition, SecondOpinion } from "../../model/index.js";
import * as portfolio from "../../portfolio/index.js";
import { type Valuation, valueCase as value } from "../../valuation/index.js";

type Request<Options> = { theCase: Case } & Omit<Options, "onProgress">;
type OnProgress = (progress: portfolio.AnalysisProgress) => void;

/** An analysis as a task: its case and options in one input, and its progress passed on. */
function task<Options extends portfolio.AnalysisOptions, Result>(
  analysis: (theCase: Case, options?: Options) => Promise<Result>,
): (input: Request<Options>, onProgress?: OnProgress) => Promise<Result> {
  return ({ theCase, ...options }, onProgress) => analysis(theCase, { ...options, onProgress } as unknown as Options);
}

export const valueCase = ({ theCase }: { theCase: Case }): Valuation => value(theCase);

/** A decision stores its warnings' parameters, so they must survive the way out of a worker. */
const withWarningParams = async (solving: Promise<portfolio.Portfolio>): Promise<portfolio.Portfolio> => {
  const solved = await solving;
  return { ...solved, warnings: solved.warnings.map(({ code, message, params }) => ({ code, message, params })) };
};

export const solvePortfolio = task((theCase, options) => withWarningParams(portfolio.solvePortfolio(theCase, options)));
export const portfolioByList = task<portfolio.RankOptions, portfolio.Portfolio>((theCase, options) =>
  withWarningParams(portfolio.portfolioByList(theCase, options)),
);
export const rankProjects = task(portfolio.rankProjects);
export const explainProjects = task(portfolio.explainProjects);
export const priceRules = task(portfolio.priceRules);
export const nextBestPortfolios = task(portfolio.nextBestPortfolios);
export const compareVariants = task(portfolio.compareVariants);
export const analyseSensitivity = task(portfolio.analyseSensitivity);
export const efficientFrontier = task(portfolio.efficientFrontier);
export const sampleRobustness = task(portfolio.sampleRobustness);
export const proveRobustness = task(portfolio.proveRobustness);
export const rankDisagreements = task(portfolio.rankDisagreements);
export const rankRatingStakes = task(portfolio.rankRatingStakes);
export const solveGroupPortfolios = task(portfolio.solveGroupPortfolios);
export const checkBaselines = task(portfolio.checkBaselines);

/** An analysis of today's case, or of a recorded decision's portfolio on its own inputs. */
function taskOnCaseOrDecision<Result>(
  analysis: (theCase: Case, options?: portfolio.SummaryOptions) => Promise<Result>,
): (
  input: Request<portfolio.SummaryOptions> | ({ decision: portfolio.RecordedDecision } & portfolio.AnalysisOptions),
  onProgress?: OnProgress,
) => Promise<Result> {
  return (input, onProgress) => {
    if (!("decision" in input)) return task(analysis)(input, onProgress);
    const { decision, ...options } = input;
    const about = portfolio.aboutDecision(decision);
    return analysis(portfolio.inputsAsCounted(decision), { ...options, ...about, onProgress });
  };
}

export const summarisePortfolio = taskOnCaseOrDecision(portfolio.summarisePortfolio);
export const assessFirmness = taskOnCaseOrDecision(portfolio.assessFirmness);

export const networkOf = ({ definition }: { definition: CaseDefinition }): portfolio.Network =>
  portfolio.networkOf(definition);

export function reviewDecision(
  {
    decision,
    theCase,
    ...options
  }: Request<Omit<portfolio.AnalysisOptions, "whatIf">> & { decision: portfolio.RecordedDecision },
  onProgress?: OnProgress,
): Promise<portfolio.DecisionReview> {
  return portfolio.reviewDecision(decision, theCase, { ...options, onProgress });
}

export const explainDecision = (
  { decision, ...options }: { decision: portfolio.RecordedDecision } & Omit<portfolio.ExplainOptions, "onProgress">,
  onProgress?: OnProgress,
): Promise<portfolio.Explanations> => portfolio.explainDecision(decision, { ...options, onProgress });

export const askSecondOpinion = ({ inputs, ...decision }: portfolio.RecordedDecision): Promise<SecondOpinion> =>
  portfolio.askSecondOpinion(inputs, decision);
