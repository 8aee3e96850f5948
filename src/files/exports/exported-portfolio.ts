import type { Case, Decision } from "../../model/index.js";
import {
  describeDifference,
  formatList,
  formatSignificant,
  indexById,
  quoteName,
  toPoints,
} from "../../utils/index.js";
import {
  type AnalysisOptions,
  checkDecision,
  type DecisionCheck,
  type Portfolio,
  solvePortfolio,
} from "../../portfolio/index.js";

/** How the time limit is divided between checking a decision and describing its portfolio. */
const TIME_FRACTION = { check: 0.8, describe: 0.2 };

export type DecisionRecord = Omit<Decision, "inputs">;

export interface ExportedPortfolioOptions extends AnalysisOptions {
  /** The case and the what-if are then this decision's own. */
  decision?: DecisionRecord;
}

/** The portfolio that a file is about: the best one, or the one that a decision recorded. */
export interface ExportedPortfolio {
  portfolio: Portfolio;
  /** For a decision, those that were recorded with it. */
  warnings: string[];
  /** How solving a decision's inputs again differs from its record, as sentences. */
  discrepancies: string[];
  /** Solving again found a better portfolio than the recorded one. */
  betterFound: boolean;
}

export async function solveForExport(
  theCase: Case,
  options: ExportedPortfolioOptions & { timeLimitMs: number },
): Promise<ExportedPortfolio> {
  const { decision, timeLimitMs } = options;
  if (decision === undefined) {
    const portfolio = await solvePortfolio(theCase, options);
    return {
      portfolio,
      warnings: portfolio.warnings.map(({ message }) => message),
      discrepancies: [],
      betterFound: false,
    };
  }
  const { result } = decision;
  const check = await checkDecision(
    { ...decision, inputs: theCase },
    { ...options, timeLimitMs: TIME_FRACTION.check * timeLimitMs },
  );
  const betterFound = check.gain > 0;
  const proven = !betterFound && check.best.status === "optimal";
  const recordHolds = !betterFound && check.sameValue;
  const { status, bound } = recordHolds ? result : { status: "feasible" as const, bound: check.best.bound };
  const recommended = { selected: result.selected, starts: result.starts, status: proven ? "optimal" : status, bound };
  const portfolio = await solvePortfolio(theCase, {
    ...options,
    recommended,
    timeLimitMs: TIME_FRACTION.describe * timeLimitMs,
  });
  return {
    portfolio,
    warnings: result.warnings,
    discrepancies: describeDiscrepancies(theCase, decision, portfolio, check),
    betterFound,
  };
}

/** With enough digits to tell apart two values that nearly agree. */
const exactPoints = (value: number): string => `${formatSignificant(toPoints(value), 10)} points`;

function describeDiscrepancies(
  { projects }: Case,
  { result, list }: DecisionRecord,
  portfolio: Portfolio,
  { sameValue, best, gain }: DecisionCheck,
): string[] {
  const byId = indexById(projects);
  const side = (word: string, ids: string[]): string[] =>
    ids.length > 0 ? [`${word} ${formatList(ids.map((id) => quoteName(byId.get(id)?.name ?? id)))}`] : [];
  const moved = best.moved?.map(({ project }) => project) ?? [];
  const swap = [
    ...side("with", best.enter),
    ...side("without", best.leave),
    ...side("with another start for", moved),
  ].join(", and ");
  const merit = gain > 0 ? `worth ${describeDifference(gain, result.value)} more` : "worth as much for less";
  const discrepancies: string[] = [];
  if (!sameValue) {
    discrepancies.push(
      `The portfolio was recorded as worth ${exactPoints(result.value)}, but its inputs now give ` +
        `${exactPoints(portfolio.value ?? 0)}. The values shown are the new ones.`,
    );
  }
  if (swap !== "") {
    const finder = list ? "Without the ranked list, there is" : "Solving the same inputs again found";
    discrepancies.push(`${finder} a portfolio ${merit}: ${swap}. The recorded one is shown.`);
  }
  return discrepancies;
}

/** In UTC, so that a file reads the same wherever it is made. */
export function describeRecording({ recordedAt, recordedBy }: DecisionRecord): string {
  const moment = new Date(recordedAt).toLocaleString("en-GB", {
    dateStyle: "long",
    timeStyle: "short",
    timeZone: "UTC",
  });
  return `Recorded by ${recordedBy} on ${moment} UTC.`;
}
