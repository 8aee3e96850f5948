import type { Case, Decision } from "../../model/index.js";
import { formatList, formatQuantity, indexById, quoteName } from "../../utils/index.js";
import {
  type AnalysisOptions,
  checkDecision,
  type DecisionCheck,
  type Portfolio,
  solvePortfolio,
} from "../../portfolio/index.js";

export type DecisionRecord = Omit<Decision, "inputs">;

export interface SubjectOptions extends AnalysisOptions {
  /** The case and the what-if are then this decision's own. */
  decision?: DecisionRecord;
}

/** The portfolio that a file is about: the best one, or the one that a decision recorded. */
export interface Subject {
  portfolio: Portfolio;
  /** For a decision, those that were recorded with it. */
  warnings: string[];
  /** Where solving a decision's inputs again departs from the record. */
  findings: string[];
  /** One of the findings is a better portfolio. */
  beaten: boolean;
}

export async function subjectOf(theCase: Case, options: SubjectOptions & { timeLimitMs: number }): Promise<Subject> {
  const { decision, timeLimitMs } = options;
  if (decision === undefined) {
    const portfolio = await solvePortfolio(theCase, options);
    return { portfolio, warnings: portfolio.warnings.map(({ message }) => message), findings: [], beaten: false };
  }
  const { result } = decision;
  const check = await checkDecision({ ...decision, inputs: theCase }, { ...options, timeLimitMs: 0.8 * timeLimitMs });
  const beaten = check.gain > 0;
  const proven = !beaten && check.best.status === "optimal";
  const recordHolds = !beaten && check.sameValue;
  const { status, bound } = recordHolds ? result : { status: "feasible" as const, bound: check.best.bound };
  const recommended = { selected: result.selected, status: proven ? "optimal" : status, bound };
  const portfolio = await solvePortfolio(theCase, { ...options, recommended, timeLimitMs: 0.2 * timeLimitMs });
  return { portfolio, warnings: result.warnings, findings: findingsOf(theCase, decision, portfolio, check), beaten };
}

const rounded = (value: number, digits: number): string => formatQuantity(Number(value.toPrecision(digits)));

function findingsOf(
  { projects }: Case,
  { result }: DecisionRecord,
  portfolio: Portfolio,
  { sameValue, best, gain }: DecisionCheck,
): string[] {
  const byId = indexById(projects);
  const side = (word: string, ids: string[]): string[] =>
    ids.length > 0 ? [`${word} ${formatList(ids.map((id) => quoteName(byId.get(id)?.name ?? id)))}`] : [];
  const swap = [...side("with", best.enter), ...side("without", best.leave)].join(", and ");
  const merit = gain > 0 ? `worth ${rounded(gain, 3)} more` : "worth as much for less";
  const findings: string[] = [];
  if (!sameValue) {
    findings.push(
      `The portfolio was recorded as worth ${rounded(result.value, 10)}, but its inputs now give ` +
        `${rounded(portfolio.value ?? 0, 10)}. The values shown are the new ones.`,
    );
  }
  if (swap !== "") {
    findings.push(`Solving the same inputs again found a portfolio ${merit}: ${swap}. The recorded one is shown.`);
  }
  return findings;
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
