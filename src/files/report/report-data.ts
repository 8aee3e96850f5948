import { type Case, distinctNames, type Resource, swapLines, type WhatIf } from "../../model/index.js";
import {
  analyseSensitivity,
  type AnalysisOptions,
  assessOverride,
  compareVariants,
  DEFAULT_TIME_LIMIT_MS,
  efficientFrontier,
  type Explanations,
  explainProjects,
  type Frontier,
  type Override,
  type Portfolio,
  priceRules,
  type ProjectOutcome,
  type RulePrices,
  type Sensitivity,
  type Swap,
  type Variants,
} from "../../portfolio/index.js";
import type { Valuation } from "../../valuation/index.js";
import {
  type DecisionRecord,
  type ExportedPortfolio,
  solveForExport,
  type ExportedPortfolioOptions,
} from "../exports/exported-portfolio.js";
import { valueCaseWithWhatIf } from "../exports/what-if.js";
import { cellValue } from "../project-columns.js";
import { joinWithDots, shortName, valueFormatter } from "./format.js";
import { type Content, markup } from "./markup.js";
import { quoteName } from "../../utils/index.js";

/** A longer list goes to the appendix, by name alone. */
const PROJECTS_IN_A_TABLE = 60;
const PROJECTS_IN_AN_EXCERPT = 20;
const FRONTIER_POINTS = 60;
const NAMES_IN_A_SWAP = 4;

export interface ReportedProject extends ProjectOutcome {
  /** In the first resource. */
  cost: number;
}

/** All that the report shows. Without a portfolio there are no analyses. */
export interface ReportData extends ExportedPortfolio {
  theCase: Case;
  whatIf?: WhatIf;
  decision?: DecisionRecord;
  /** The first resource, in which the report states costs. */
  money: Resource;
  valuation: Valuation;
  /** `all` is the whole group, and `shown` those that get a row and a reason. */
  groups: Record<"chosen" | "stopped" | "leftOut", { all: ReportedProject[]; shown: ReportedProject[] }>;
  /** Set when the what-if overrides the optimum. */
  override?: Override | null;
  explanations?: Explanations;
  prices?: RulePrices;
  frontier?: Frontier;
  sensitivity?: Sensitivity;
  variants?: Variants;
  formatValue(value: number): string;
  /** A project's name, told apart from any namesake. */
  nameOf(id: string): string;
  formatNames(ids: string[]): string;
  periodName(id: string): string;
  /** Adds the first resource's name to a heading for amounts of it, where there are other resources. */
  ofMoney(heading: string): string;
}

export async function analyseForReport(theCase: Case, options: ExportedPortfolioOptions): Promise<ReportData> {
  const [money] = theCase.resources;
  const deadline = performance.now() + (options.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS);
  // Each step takes a fraction of the time that is left, so what one does not need goes to the next.
  const withTime = (fraction: number): AnalysisOptions & { timeLimitMs: number } => ({
    ...options,
    timeLimitMs: Math.max(1, fraction * (deadline - performance.now())),
  });
  const valuation = valueCaseWithWhatIf(theCase, options.whatIf);
  let exported = await solveForExport(theCase, { ...withTime(1 / 3), decision: options.decision });
  if (money === undefined) throw new RangeError("A complete case has a resource.");

  // Explaining an unproven portfolio may turn up a better one, which the report is then about. A decision's stays.
  let explanations: Explanations | undefined;
  if (exported.portfolio.value !== null) {
    const shown = Object.values(groupsOf(theCase, money, exported.portfolio)).flatMap((group) => group.shown);
    const projects = shown.map(({ project }) => project);
    const about = { recommended: exported.portfolio, improve: options.decision === undefined };
    explanations = await explainProjects(theCase, { ...withTime(2 / 5), ...about, projects });
    const { recommended } = explanations;
    if ((recommended.value ?? 0) > exported.portfolio.value) {
      exported = await solveForExport(theCase, { ...withTime(1 / 20), recommended });
    }
  }
  const { portfolio } = exported;
  const names = distinctNames(theCase.projects);
  const nameOf = (id: string): string => names.get(id) ?? id;
  const data: ReportData = {
    ...exported,
    theCase,
    whatIf: options.whatIf,
    decision: options.decision,
    money,
    valuation,
    explanations,
    groups: groupsOf(theCase, money, portfolio),
    formatValue: valueFormatter([...portfolio.projects, ...valuation.interactions].map(({ value }) => value)),
    nameOf,
    formatNames: (ids) =>
      joinWithDots(
        ids.map((id) => shortName(nameOf(id), 60)),
        NAMES_IN_A_SWAP,
      ),
    periodName: (id) => theCase.periods?.find((period) => period.id === id)?.name ?? id,
    ofMoney: (heading) => (theCase.resources.length > 1 ? `${heading} in ${quoteName(money.name)}` : heading),
  };
  if (portfolio.value === null) return data;
  data.override = await assessOverride(theCase, portfolio, withTime(1 / 3));

  // Each analysis is given the portfolio, since solving again could find another one and describe that.
  const aboutPortfolio = (fraction: number): AnalysisOptions => ({ ...withTime(fraction), recommended: portfolio });
  const hasVariants = theCase.interactions.length > 0 || theCase.projects.some(({ ongoing }) => ongoing);
  const switched = options.whatIf?.interactions === false || options.whatIf?.termination === false;
  const rules = theCase.rules.slice(0, PROJECTS_IN_A_TABLE).map(({ id }) => id);
  if (exported.betterFound) {
    // The other analyses assume that their portfolio is optimal. The frontier does not, and passes above this one.
    const frontier = await efficientFrontier(theCase, { ...withTime(1), maxPoints: FRONTIER_POINTS });
    return { ...data, frontier: { ...frontier, increments: [] } };
  }
  data.sensitivity = await analyseSensitivity(theCase, aboutPortfolio(1 / 3));
  // Without proven optimality, value that the search missed would be counted as a rule's price.
  if (portfolio.status === "optimal") data.prices = await priceRules(theCase, { ...aboutPortfolio(1 / 4), rules });
  if (hasVariants && !switched) data.variants = await compareVariants(theCase, aboutPortfolio(1 / 3));
  data.frontier = await efficientFrontier(theCase, { ...aboutPortfolio(1), maxPoints: FRONTIER_POINTS });
  return data;
}

function groupsOf({ projects }: Case, money: Resource, portfolio: Portfolio): ReportData["groups"] {
  const all = portfolio.projects
    .map((outcome, index) => {
      const project = projects[index];
      return { ...outcome, cost: Number(project && cellValue(project, { role: "cost", resource: money.id })) };
    })
    .sort((a, b) => b.value - a.value);
  const group = (...outcomes: ProjectOutcome["outcome"][]): ReportData["groups"]["chosen"] => {
    const members = all.filter(({ outcome }) => outcomes.includes(outcome));
    return {
      all: members,
      shown: members.length > PROJECTS_IN_A_TABLE ? members.slice(0, PROJECTS_IN_AN_EXCERPT) : members,
    };
  };
  return {
    chosen: group("selected", "continued"),
    stopped: group("terminated"),
    leftOut: group("rejected", "screened", "undecided"),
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
