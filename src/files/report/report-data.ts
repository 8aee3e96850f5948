import { type Case, describeOutcome, distinctNames, type Resource, swapLines } from "../../model/index.js";
import type { ProjectExplanation, Swap } from "../../portfolio/index.js";
import { quoteName, truncate } from "../../utils/index.js";
import type { Valuation } from "../../valuation/index.js";
import { valueCaseWithWhatIf } from "../exports/what-if.js";
import { type ReportAnalyses, type ReportOptions, runAnalyses } from "./analyses.js";
import { joinWithDots, shortName } from "./format.js";
import { type Groups, groupsOf } from "./groups.js";
import { type Content, markup } from "./markup.js";
import { agreementByTopic, type TopicAgreement } from "./topics.js";

export type { ReportedProject } from "./groups.js";

const NAMES_IN_A_SWAP = 4;

/** All that the report shows. */
export interface ReportData
  extends ReportAnalyses, Pick<ReportOptions, "whatIf" | "decision" | "lastDecision" | "proceedings"> {
  theCase: Case;
  /** The first resource, in which the report states costs. */
  money: Resource;
  valuation: Valuation;
  /** By concern, with any what-if applied. */
  weights: Map<string, number>;
  groups: Groups;
  topics: TopicAgreement[];
  explained: Map<string, ProjectExplanation>;
  /** A project's name, told apart from any namesake. */
  nameOf(id: string): string;
  formatNames(ids: string[]): string;
  /** For example "Funded" or "Deferred to 2028". */
  outcomeOf(id: string): string;
  /** Why it has that outcome, in a sentence or two. */
  reasonOf(id: string): string;
  periodName(id: string): string;
  /** Adds the first resource's name to a heading for amounts of it, where there are other resources. */
  ofMoney(heading: string): string;
  /** For a column of projects' own costs. */
  costHeading: string;
}

export async function analyseForReport(theCase: Case, options: ReportOptions): Promise<ReportData> {
  const { whatIf, decision, lastDecision, proceedings } = options;
  const valuation = valueCaseWithWhatIf(theCase, whatIf);
  const [money] = theCase.resources;
  if (money === undefined) throw new RangeError("A complete case has a resource.");
  const analyses = await runAnalyses(theCase, options);
  const { portfolio } = analyses;
  const names = distinctNames(theCase.projects);
  const nameOf = (id: string): string => names.get(id) ?? id;
  const outcomes = new Map(portfolio.projects.map((outcome) => [outcome.project, outcome]));
  const explained = new Map(analyses.explanations?.projects.map((each) => [each.project, each]));
  const periodName = (id: string): string => theCase.periods?.find((period) => period.id === id)?.name ?? id;
  const ofMoney = (heading: string): string =>
    theCase.resources.length > 1 ? `${heading} in ${quoteName(money.name)}` : heading;
  return {
    ...analyses,
    ...{ theCase, whatIf, decision, lastDecision, proceedings, money, valuation, explained, nameOf, ofMoney },
    weights: new Map((portfolio.breakdown?.byConcern ?? valuation.weights).map((each) => [each.concern, each.weight])),
    groups: groupsOf(theCase, portfolio),
    topics: agreementByTopic(theCase),
    formatNames: (ids) =>
      joinWithDots(
        ids.map((id) => shortName(nameOf(id), 60)),
        NAMES_IN_A_SWAP,
      ),
    outcomeOf: (id) => describeOutcome(outcomes.get(id) ?? { outcome: "undecided" }, theCase.periods),
    reasonOf(id) {
      const explanation = explained.get(id);
      if (explanation === undefined) return "Not worked out in the time.";
      // A recorded portfolio that has since been beaten may have no reason for an outcome.
      if (!decision?.list && (explanation.loss ?? 0) < 0) return explanation.reason.comparison ?? "";
      return [explanation.reason.summary, explanation.sooner?.reason.summary].filter(Boolean).join(" ");
    },
    periodName,
    costHeading:
      (theCase.resources.length > 1 ? truncate(money.name, 40) : "Cost") + (money.unit ? ` (${money.unit})` : ""),
  };
}

/** Which projects come in, go out, start sooner and start later, a line each. False if none do. */
export function describeSwap({ nameOf, theCase: { periods } }: ReportData, swap: Swap): Content {
  const lines = swapLines(swap, { project: (id) => shortName(nameOf(id), 60), periods });
  return (
    lines.length > 0 &&
    lines.map(
      ([word, projects]) =>
        markup`<span class="${periods ? "swap timed" : "swap"}"><i>${word}</i> <span>${joinWithDots(projects, NAMES_IN_A_SWAP)}</span></span>`,
    )
  );
}
