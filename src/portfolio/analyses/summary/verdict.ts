/** One verdict on how firm a portfolio is, from exact robustness and the experts' own portfolios. See docs/analysis.md. */
import { type Case, distinctNames, type WhatIf } from "../../../model/index.js";
import { formatList, formatNumber, pluralise } from "../../../utils/index.js";
import type { AnalysisOptions } from "../../solve/solve-session.js";
import { type Analysis, runAnalysis } from "../analysis.js";
import { classifyProjects, type ProjectFirmness, type UncertaintyKind } from "../exact-robustness/index.js";
import { countExpertSupport, type ExpertSupport } from "./expert-support.js";

export interface CloseCall {
  project: string;
  name: string;
  funded: boolean;
  /** What would tip it, in one or two sentences. */
  tip: string;
}

/** Each project is in exactly one of the six lists. They are empty when the case has no portfolio. */
export interface Verdict extends Analysis {
  /** For example "12 of the 14 funded projects are safe and 3 projects are close calls". */
  headline: string;
  /** What was varied, and so what "safe" means here. */
  basis: string;
  /** For example "2 of the 5 experts would choose exactly this portfolio." Null where that cannot be known. */
  experts: string | null;
  /** Funded in every scenario, and by at least half of the experts. */
  safe: string[];
  /** In or out. A scenario tips them, but the simplest found moves several figures at once, and few experts dispute them. */
  fairlyFirm: string[];
  /** Those that most experts dispute come first. */
  closeCalls: CloseCall[];
  /** Funded in no scenario, and by at most half of the experts. */
  out: string[];
  /** The what-if forces them in or out. */
  forced: string[];
  /** Time ran out, or the case leaves nothing to vary. */
  untested: string[];
}

type Groups = Pick<Verdict, "safe" | "fairlyFirm" | "closeCalls" | "out" | "forced" | "untested">;

/** Varying the points of every level too makes nearly every project a close call, and takes far longer. */
const VARIED: UncertaintyKind[] = ["weights", "ranges"];

const TIME_FRACTION_FOR_EXPERTS = 0.4;

/** Where every rating varies, nearly any project tips if enough go wrong together. These two keep the close calls few. */
const FAIRLY_FIRM = { leastFiguresMoved: 3, mostExpertsAgainst: 1 / 4 };

const noGroups = (): Groups => ({ safe: [], fairlyFirm: [], closeCalls: [], out: [], forced: [], untested: [] });

const NO_PORTFOLIO = { headline: "There is no portfolio", basis: "", experts: null };

export function assessFirmness(theCase: Case, options: AnalysisOptions = {}): Promise<Verdict> {
  return runAnalysis(theCase, options, (formulation) => async ({ solution, warnings, ...rest }) => {
    if (solution === undefined) return { ...NO_PORTFOLIO, ...noGroups() };
    const context = { ...rest, solution };
    const support = await context.session.withTimeFraction(TIME_FRACTION_FOR_EXPERTS, () =>
      countExpertSupport(context),
    );
    const { projects, uncertain, cautions } = await classifyProjects(context, VARIED);
    warnings.push(...cautions);
    const varies = uncertain.length > 0;
    const groups = groupProjects(theCase, projects, forcedBy(theCase, formulation.whatIf), varies, support);
    if (varies && groups.untested.length > 0) context.session.complete = false;
    const funded = new Set(formulation.columns.selectedProjects(solution));
    return {
      headline: describeGroups(groups, funded, varies),
      basis: describeBasis(uncertain, support, groups),
      experts: support ? describeSupport(support) : null,
      ...groups,
    };
  });
}

function forcedBy({ projects }: Case, { forceIn = [], forceOut = [], starts = [], termination }: WhatIf): Set<string> {
  const kept = termination === false ? projects.filter(({ ongoing }) => ongoing).map(({ id }) => id) : [];
  return new Set([...forceIn, ...forceOut, ...starts.map(({ project }) => project), ...kept]);
}

function groupProjects(
  theCase: Case,
  projects: ProjectFirmness[],
  forced: Set<string>,
  varies: boolean,
  support: ExpertSupport | undefined,
): Groups {
  const names = distinctNames(theCase.projects);
  const against = (project: string): number => support?.against.get(project) ?? 0;
  const groups = noGroups();
  for (const { project, name, recommended: funded, firmness, witness } of projects) {
    const shareAgainst = against(project) / (support?.asked ?? 1);
    const isFarFetched =
      firmness === "borderline" &&
      (witness?.figures.length ?? 0) >= FAIRLY_FIRM.leastFiguresMoved &&
      shareAgainst <= FAIRLY_FIRM.mostExpertsAgainst;
    if (forced.has(project)) groups.forced.push(project);
    else if (isFarFetched) groups.fairlyFirm.push(project);
    else if (witness || shareAgainst > 1 / 2) {
      const dissent = support && against(project) > 0 && describeDissent(support, against(project), funded);
      const tip = [witness?.description, dissent].filter(Boolean).join(" ");
      groups.closeCalls.push({ project, name: names.get(project) ?? name, funded, tip });
    } else if (varies && firmness === (funded ? "core" : "exterior")) groups[funded ? "safe" : "out"].push(project);
    else groups.untested.push(project);
  }
  groups.closeCalls.sort((a, b) => against(b.project) - against(a.project) || Number(b.funded) - Number(a.funded));
  return groups;
}

function describeGroups(
  { safe, fairlyFirm, closeCalls, untested }: Groups,
  funded: Set<string>,
  varies: boolean,
): string {
  const close = pluralise(closeCalls.length, "project is a close call", "projects are close calls");
  if (!varies) return closeCalls.length > 0 ? close : "Not tested, since the case gives nothing to vary";
  const firm = fairlyFirm.filter((project) => funded.has(project)).length;
  const ofFunded = (count: number, word: string): string =>
    count === funded.size
      ? `every funded project is ${word}`
      : `${formatNumber(count)} of the ${pluralise(funded.size, "funded project")} ${count === 1 ? "is" : "are"} ${word}`;
  const isOpen = untested.length > 0;
  const clauses = [
    safe.length > 0 && ofFunded(safe.length, "safe"),
    safe.length > 0 && firm > 0 && `${formatNumber(firm)} ${firm === 1 ? "is" : "are"} fairly firm`,
    safe.length === 0 && firm > 0 && ofFunded(firm, "fairly firm"),
    closeCalls.length > 0 ? close : !isOpen && "there is no close call",
    isOpen && `time ran out for ${pluralise(untested.length, "project")}`,
  ];
  return formatList(clauses.filter((clause) => clause !== false)).replace(/^./, (first) => first.toUpperCase());
}

function describeBasis(
  uncertain: UncertaintyKind[],
  support: ExpertSupport | undefined,
  { fairlyFirm }: Groups,
): string {
  if (uncertain.length === 0) {
    return "The weights are fixed and no figure has a range, so no project is called safe.";
  }
  const varied = formatList([
    ...(uncertain.includes("weights") ? ["all the weights that the case allows"] : []),
    ...(uncertain.includes("ranges") ? ["all figures and ratings within their ranges"] : []),
  ]);
  const experts = support ? ", and by at least half of the experts" : "";
  const firm =
    fairlyFirm.length > 0
      ? " Fairly firm means that the simplest way found to tip it moves several figures at once."
      : "";
  return `Safe means that it is funded under ${varied}${experts}.${firm} Costs and the points for each level were not varied.`;
}

function ofPanel({ asked, arePeople }: ExpertSupport, count: number): string {
  const [one, many] = arePeople ? ["expert", "experts"] : ["set of answers", "sets of answers"];
  if (asked === 1) return `The one ${one}`;
  const all = `${formatNumber(asked)} ${many}`;
  return count === asked ? `All ${all}` : `${count === 0 ? "None" : formatNumber(count)} of the ${all}`;
}

function describeDissent(support: ExpertSupport, count: number, funded: boolean): string {
  return `${ofPanel(support, count)} would ${funded ? "not fund" : "fund"} it.`;
}

function describeSupport(support: ExpertSupport): string {
  const { asked, agree, unknown } = support;
  if (unknown === asked) return "Time ran out before the experts’ own portfolios were found.";
  const would = asked === 1 && agree === 0 ? "would not" : "would";
  if (unknown === 0) return `${ofPanel(support, agree)} ${would} choose exactly this portfolio.`;
  return `${ofPanel(support, agree)} ${agree === 1 ? "is" : "are"} known to choose exactly this portfolio. Time ran out for ${formatNumber(unknown)}.`;
}
