import type { Case, Resource, WhatIf } from "../../model/index.js";
import {
  analyseSensitivity,
  type AnalysisOptions,
  compareVariants,
  DEFAULT_TIME_LIMIT_MS,
  efficientFrontier,
  type Explanations,
  explainProjects,
  type Frontier,
  type Portfolio,
  priceRules,
  type ProjectOutcome,
  type RulePrices,
  type Sensitivity,
  type Swap,
  type Variants,
} from "../../portfolio/index.js";
import { indexById, truncate } from "../../utils/index.js";
import type { Valuation } from "../../valuation/index.js";
import { type DecisionRecord, type Subject, subjectOf, type SubjectOptions } from "../exports/subject.js";
import { valueUnder } from "../exports/what-if.js";
import { valueAt } from "../lists/fields.js";
import { dotted, valueFormat } from "./format.js";
import { type Content, markup } from "./markup.js";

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
export interface Study extends Subject {
  theCase: Case;
  whatIf?: WhatIf;
  decision?: DecisionRecord;
  money: Resource;
  valuation: Valuation;
  /** `all` is the whole group, and `shown` those that get a row and a reason. */
  groups: Record<"chosen" | "stopped" | "leftOut", { all: ReportedProject[]; shown: ReportedProject[] }>;
  explanations?: Explanations;
  prices?: RulePrices;
  frontier?: Frontier;
  sensitivity?: Sensitivity;
  variants?: Variants;
  value(value: number): string;
  names(ids: string[]): string;
}

export async function studyCase(theCase: Case, options: SubjectOptions): Promise<Study> {
  const [money] = theCase.resources;
  const deadline = performance.now() + (options.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS);
  // Each step takes a share of the time that is left, so what one does not need goes to the next.
  const within = (share: number): AnalysisOptions & { timeLimitMs: number } => ({
    ...options,
    timeLimitMs: Math.max(1, share * (deadline - performance.now())),
  });
  const valuation = valueUnder(theCase, options.whatIf);
  const subject = await subjectOf(theCase, { ...within(1 / 3), decision: options.decision });
  const { portfolio } = subject;
  if (money === undefined) throw new RangeError("A complete case has a resource.");
  const byId = indexById(theCase.projects);
  const study: Study = {
    ...subject,
    theCase,
    whatIf: options.whatIf,
    decision: options.decision,
    money,
    valuation,
    groups: groupsOf(theCase, money, portfolio),
    value: valueFormat([...portfolio.projects, ...valuation.interactions].map(({ value }) => value)),
    names: (ids) =>
      dotted(
        ids.map((id) => truncate(byId.get(id)?.name ?? id, 60)),
        NAMES_IN_A_SWAP,
      ),
  };
  if (portfolio.value === null) return study;

  // A search of its own could end at another portfolio, and the analysis would then describe the wrong one.
  const about = (share: number): AnalysisOptions => ({ ...within(share), recommended: portfolio });
  const projects = Object.values(study.groups).flatMap(({ shown }) => shown.map(({ project }) => project));
  const hasVariants = theCase.interactions.length > 0 || theCase.projects.some(({ ongoing }) => ongoing);
  const switched = options.whatIf?.interactions === false || options.whatIf?.termination === false;
  const rules = theCase.rules.slice(0, PROJECTS_IN_A_TABLE).map(({ id }) => id);
  study.explanations = await explainProjects(theCase, { ...about(2 / 5), projects });
  if (subject.beaten) {
    // Every other analysis takes its portfolio for the best. This frontier passes above the decided one.
    const frontier = await efficientFrontier(theCase, { ...within(1), maxPoints: FRONTIER_POINTS });
    return { ...study, frontier: { ...frontier, increments: [] } };
  }
  study.sensitivity = await analyseSensitivity(theCase, about(1 / 3));
  // Short of a proof, a rule would be blamed for what the search missed.
  if (portfolio.status === "optimal") study.prices = await priceRules(theCase, { ...about(1 / 4), rules });
  if (hasVariants && !switched) study.variants = await compareVariants(theCase, about(1 / 3));
  study.frontier = await efficientFrontier(theCase, { ...about(1), maxPoints: FRONTIER_POINTS });
  return study;
}

function groupsOf({ projects }: Case, money: Resource, portfolio: Portfolio): Study["groups"] {
  const all = portfolio.projects
    .map((outcome, index) => {
      const project = projects[index];
      return { ...outcome, cost: Number(project && valueAt(project, { role: "cost", resource: money.id })) };
    })
    .sort((a, b) => b.value - a.value);
  const group = (...outcomes: ProjectOutcome["outcome"][]): Study["groups"]["chosen"] => {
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

/** Which projects come in and which go out, a line each. False if none do. */
export function describeSwap({ names }: Study, { enter, leave }: Swap): Content {
  const side = (word: string, ids: string[]): Content =>
    ids.length > 0 && markup`<span class="swap"><i>${word}</i> <span>${names(ids)}</span></span>`;
  return enter.length + leave.length > 0 && [side("in", enter), side("out", leave)];
}
