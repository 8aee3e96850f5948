/** One verdict on how firm a portfolio is, from exact robustness and the experts' own portfolios. See docs/analysis.md. */
import { type Case, distinctNames, hasOverride, type WhatIf } from "../../../model/index.js";
import { capitalise, formatList, formatNumber, formatPercent, pluralise, sum } from "../../../utils/index.js";
import type { Formulation } from "../../formulate/formulation.js";
import type { AnalysisOptions } from "../../solve/solve-session.js";
import { type Analysis, runAnalysis, solveForRegret } from "../analysis.js";
import { classifyProjects, type ProjectFirmness, type UncertaintyKind } from "../exact-robustness/index.js";
import type { SolvedContext } from "../other-scales.js";
import { countExpertSupport, type ExpertSupport } from "./expert-support.js";
import { TYPED_WEIGHT_MARGIN, withTypedWeightsLimited } from "./typed-weights.js";

export interface CloseCall {
  project: string;
  name: string;
  funded: boolean;
  /** What would tip it, in one or two sentences. */
  tip: string;
}

/** Each project is in exactly one of the six lists. They are empty when the case has no portfolio. */
export interface Verdict extends Analysis {
  /** For example "12 of the 14 funded projects are safe and 1 is a close call; 2 unfunded projects are close calls". */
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

/** The most that each step may take of the time that is left. The scenarios get the rest. */
const TIME_FRACTIONS = { experts: 0.4, best: 0.3 };

/** Where every rating varies, nearly any project tips if enough go wrong together. These two keep the close calls few. */
const FAIRLY_FIRM = { leastFiguresMoved: 3, mostExpertsAgainst: 1 / 4 };

const noGroups = (): Groups => ({ safe: [], fairlyFirm: [], closeCalls: [], out: [], forced: [], untested: [] });

const NO_PORTFOLIO = { headline: "There is no portfolio", basis: "", experts: null };

export function assessFirmness(theCase: Case, options: AnalysisOptions = {}): Promise<Verdict> {
  return runAnalysis(theCase, options, (formulation) => async ({ solution, warnings, ...rest }) => {
    if (solution === undefined) return { ...NO_PORTFOLIO, ...noGroups() };
    const context = { ...rest, solution };
    const support = await context.session.withTimeFraction(TIME_FRACTIONS.experts, () => countExpertSupport(context));
    const beaten = await projectsChangedByBest(context);
    const limited = withTypedWeightsLimited(formulation);
    const { projects, uncertain, cautions } = await classifyProjects(
      { ...context, formulation: limited ?? formulation },
      VARIED,
    );
    warnings.push(...cautions);
    const varies = uncertain.length > 0;
    const groups = groupProjects(formulation, projects, { varies, support, beaten });
    if (varies && groups.untested.length > 0) context.session.complete = false;
    const funded = new Set(formulation.columns.selectedProjects(solution));
    // Every portfolio that was tried has the override, so nothing here speaks for the override itself.
    const inScope = (sentence: string): string =>
      hasOverride(formulation.whatIf) ? `Given the override, ${sentence}` : capitalise(sentence);
    return {
      headline: inScope(describeGroups(groups, funded, varies)),
      basis: describeBasis(uncertain, limited !== undefined, support, groups),
      experts: support ? inScope(describeSupport(support)) : null,
      ...groups,
    };
  });
}

/** A ranked list's portfolio, or an unproven one, may be beaten with nothing varied. */
async function projectsChangedByBest({
  session,
  formulation,
  selection,
  solution,
}: SolvedContext): Promise<Set<string>> {
  if (selection.status === "optimal") return new Set();
  const { best, regret } = await session.withTimeFraction(TIME_FRACTIONS.best, () =>
    solveForRegret(session, formulation, solution),
  );
  return new Set(regret > 0 ? [...best.enter, ...best.leave] : []);
}

function forcedBy({ projects }: Case, { forceIn = [], forceOut = [], starts = [], termination }: WhatIf): Set<string> {
  const kept = termination === false ? projects.filter(({ ongoing }) => ongoing).map(({ id }) => id) : [];
  return new Set([...forceIn, ...forceOut, ...starts.map(({ project }) => project), ...kept]);
}

interface Evidence {
  varies: boolean;
  support: ExpertSupport | undefined;
  /** The projects to which a better portfolio gives the other outcome, with nothing varied. */
  beaten: Set<string>;
}

function groupProjects(
  { theCase, whatIf, weights }: Formulation,
  projects: ProjectFirmness[],
  { varies, support, beaten }: Evidence,
): Groups {
  const names = distinctNames(theCase.projects);
  const forced = forcedBy(theCase, whatIf);
  const against = (project: string): number => support?.against.get(project) ?? 0;
  const weightMoved = ({ project, witness }: ProjectFirmness): number =>
    beaten.has(project)
      ? 0
      : sum(witness?.weights.map(({ weight }, at) => Math.abs(weight - (weights[at] ?? 0))) ?? []);
  const groups = noGroups();
  const close: ProjectFirmness[] = [];
  for (const each of projects) {
    const { project, recommended, firmness, witness } = each;
    const shareAgainst = against(project) / (support?.asked ?? 1);
    const isFarFetched =
      firmness === "borderline" &&
      (witness?.figures.length ?? 0) >= FAIRLY_FIRM.leastFiguresMoved &&
      shareAgainst <= FAIRLY_FIRM.mostExpertsAgainst;
    if (forced.has(project)) groups.forced.push(project);
    else if (beaten.has(project) || shareAgainst > 1 / 2 || (witness && !isFarFetched)) close.push(each);
    else if (isFarFetched) groups.fairlyFirm.push(project);
    else if (varies && firmness === (recommended ? "core" : "exterior"))
      groups[recommended ? "safe" : "out"].push(project);
    else groups.untested.push(project);
  }
  close.sort(
    (a, b) =>
      against(b.project) - against(a.project) ||
      Number(b.recommended) - Number(a.recommended) ||
      weightMoved(a) - weightMoved(b),
  );
  const closeCalls = close.map(({ project, name, recommended: funded, witness }): CloseCall => {
    const scenario = beaten.has(project)
      ? `With nothing varied, a better portfolio ${funded ? "does without" : "funds"} it.`
      : witness?.description;
    const count = against(project);
    const dissent = support && count > 0 && `${ofPanel(support, count)} would ${funded ? "not fund" : "fund"} it.`;
    const tip = [scenario, dissent && capitalise(dissent)].filter(Boolean).join(" ");
    return { project, name: names.get(project) ?? name, funded, tip };
  });
  return { ...groups, closeCalls };
}

function describeGroups(
  { safe, fairlyFirm, closeCalls, untested }: Groups,
  funded: Set<string>,
  varies: boolean,
): string {
  if (!varies && closeCalls.length === 0) return "it is not tested, since the case gives nothing to vary";
  const fundedClose = closeCalls.filter((call) => call.funded).length;
  const unfundedClose = closeCalls.length - fundedClose;
  const parts: [count: number, one: string, many: string][] = [
    [safe.length, "is safe", "are safe"],
    [fairlyFirm.filter((project) => funded.has(project)).length, "is fairly firm", "are fairly firm"],
    [fundedClose, "is a close call", "are close calls"],
  ];
  const ofFunded = parts
    .filter(([count]) => count > 0)
    .map(([count, one, many], index) => {
      if (count === funded.size) return `every funded project ${one}`;
      const among = index === 0 ? ` of the ${pluralise(funded.size, "funded project")}` : "";
      return `${formatNumber(count)}${among} ${count === 1 ? one : many}`;
    });
  const others = [
    unfundedClose > 0 &&
      pluralise(unfundedClose, "unfunded project is a close call", "unfunded projects are close calls"),
    closeCalls.length + untested.length === 0 && "there is no close call",
    varies && untested.length > 0 && `time ran out for ${pluralise(untested.length, "project")}`,
  ].filter((clause) => clause !== false);
  return [ofFunded, others].flatMap((clauses) => (clauses.length > 0 ? formatList(clauses) : [])).join("; ");
}

function describeBasis(
  uncertain: UncertaintyKind[],
  hasTypedWeights: boolean,
  support: ExpertSupport | undefined,
  { fairlyFirm }: Groups,
): string {
  if (uncertain.length === 0) {
    return "The weights are fixed and no figure has a range, so no project is called safe.";
  }
  const weights = hasTypedWeights
    ? `all weights within ${formatPercent(TYPED_WEIGHT_MARGIN)} of those that were set`
    : "all the weights that the case allows";
  const varied = formatList([
    ...(uncertain.includes("weights") ? [weights] : []),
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
  if (asked === 1) return `the one ${one}`;
  const all = `${formatNumber(asked)} ${many}`;
  return count === asked ? `all ${all}` : `${count === 0 ? "none" : formatNumber(count)} of the ${all}`;
}

function describeSupport(support: ExpertSupport): string {
  const { asked, agree, unknown } = support;
  if (unknown === asked) return "time ran out before the experts’ own portfolios were found.";
  const would = asked === 1 && agree === 0 ? "would not" : "would";
  if (unknown === 0) return `${ofPanel(support, agree)} ${would} choose exactly this portfolio.`;
  return `${ofPanel(support, agree)} ${agree === 1 ? "is" : "are"} known to choose exactly this portfolio. Time ran out for ${formatNumber(unknown)}.`;
}
