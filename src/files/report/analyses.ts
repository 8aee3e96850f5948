// Runs the analyses that the chosen sections need, within one time limit, and records which it could not finish.
import type { Case, Decision, Expert } from "../../model/index.js";
import {
  analyseSensitivity,
  type Analysis,
  type AnalysisOptions,
  assessFirmness,
  assessOverride,
  compareVariants,
  DEFAULT_TIME_LIMIT_MS,
  type Disagreements,
  efficientFrontier,
  type ExactRobustness,
  type Explanations,
  explainProjects,
  type Frontier,
  type Override,
  priceRules,
  proveRobustness,
  rankDisagreements,
  type RulePrices,
  type Sensitivity,
  summarisePortfolio,
  type Summary,
  type SummaryOptions,
  type UncertaintyKind,
  type Variants,
  type Verdict,
} from "../../portfolio/index.js";
import { withTypedWeightsLimited } from "../../portfolio/analyses/summary/typed-weights.js";
import { formulate } from "../../portfolio/formulate/formulation.js";
import {
  type ExportedPortfolio,
  type ExportedPortfolioOptions,
  solveForExport,
} from "../exports/exported-portfolio.js";
import { groupsOf, mainProjects } from "./groups.js";
import type { Proceedings } from "./proceedings.js";
import type { ReportSection } from "./sections.js";

const FRONTIER_POINTS = 60;
const RULES_PRICED = 60;
/** What the verdict on firmness varies, so that the appendix gives the grounds for the summary. */
const UNCERTAIN: UncertaintyKind[] = ["weights", "ranges"];

export interface ReportOptions extends ExportedPortfolioOptions {
  /** Default: all. */
  sections?: ReportSection[];
  /** Without them the report names no expert, and has no rounds or discussion. */
  proceedings?: Proceedings;
  /** Today's portfolio is compared with it. */
  lastDecision?: Decision;
  /** The panel with an anonymous round's ratings under their aliases. It is only counted, and never shown. */
  linkedPanel?: Expert[];
}

/** Without a portfolio there are no analyses. */
export interface ReportAnalyses extends ExportedPortfolio {
  summary?: Summary;
  verdict?: Verdict;
  /** Set when the what-if overrides the optimum. */
  override?: Override | null;
  explanations?: Explanations;
  disagreements?: Disagreements;
  /** With `typedWeights`, each weight varies by `TYPED_WEIGHT_MARGIN`. */
  robustness?: ExactRobustness & { typedWeights: boolean };
  prices?: RulePrices;
  frontier?: Frontier;
  sensitivity?: Sensitivity;
  variants?: Variants;
  /** What was skipped, cut short or left without a proof, and the sections that show it. */
  unfinished: { part: string; sections: ReportSection[] }[];
}

type TimedOptions = AnalysisOptions & { timeLimitMs: number };

export async function runAnalyses(theCase: Case, options: ReportOptions): Promise<ReportAnalyses> {
  const { decision, lastDecision, sections, whatIf, solver, onProgress, resumeFrom } = options;
  const deadline = performance.now() + (options.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS);
  // Each step takes a fraction of the time that is left, so what one does not need goes to the next.
  const withTime = (fraction: number): TimedOptions => ({
    whatIf,
    solver,
    onProgress,
    timeLimitMs: Math.max(1, fraction * (deadline - performance.now())),
  });
  const wants = (section: ReportSection): boolean => sections?.includes(section) ?? true;
  const unfinished: ReportAnalyses["unfinished"] = [];

  let exported = await solveForExport(theCase, { ...withTime(1 / 3), decision, resumeFrom });
  if (exported.portfolio.status === "unknown" || (exported.portfolio.status === "feasible" && !decision)) {
    unfinished.push({ part: "the search for the best portfolio", sections: [] });
  }
  if (exported.portfolio.value === null) return { ...exported, unfinished };

  // Each analysis is given the portfolio, since solving again could find another one and describe that.
  const about = (fraction: number): TimedOptions => ({ ...withTime(fraction), recommended: exported.portfolio });
  // No analysis of a portfolio that is not the best counts as proven, however much time it had.
  const canBeProven = (): boolean => exported.portfolio.status === "optimal";
  /** On a large case even setting an analysis up takes time, so none but the summary's starts after the deadline. */
  const step = async <Result extends Analysis>(
    part: string,
    shownIn: ReportSection[],
    run: () => Promise<Result>,
    isFinished = ({ proven, complete }: Result): boolean => complete && (proven || !canBeProven()),
  ): Promise<Result | undefined> => {
    const isRequired = shownIn.includes("summary");
    if (!isRequired && !shownIn.some(wants)) return undefined;
    const result = isRequired || performance.now() < deadline ? await run() : undefined;
    if (result === undefined || !isFinished(result)) unfinished.push({ part, sections: shownIn });
    return result;
  };

  // Explaining an unproven portfolio may turn up a better one, which the report is then about. A decision's stays.
  const groups = groupsOf(theCase, exported.portfolio);
  const listed = wants("appendix") ? Object.values(groups).flatMap(({ shown }) => shown) : [];
  const projects = [...Object.values(mainProjects(theCase, groups)).flat(), ...listed].map(({ project }) => project);
  const explanations = await step(
    "the reasons for some projects",
    ["reasons", "appendix"],
    () => explainProjects(theCase, { ...about(1 / 4), improve: !decision, projects, list: decision?.list }),
    ({ complete, projects: explained }) =>
      complete && (!canBeProven() || explained.every(({ reason }) => reason.proven)),
  );
  if (explanations && (explanations.recommended.value ?? 0) > exported.portfolio.value) {
    exported = await solveForExport(theCase, { ...withTime(1 / 20), recommended: explanations.recommended });
  }

  const { portfolio, betterFound } = exported;
  const found: ReportAnalyses = { ...exported, explanations, unfinished };
  found.override = await assessOverride(theCase, portfolio, withTime(1 / 3));
  const subject: SummaryOptions = decision ? { decided: { list: decision.list } } : { lastDecision };
  found.summary = await step(
    "the comparison with funding by rank",
    ["summary"],
    () => summarisePortfolio(theCase, { ...about(1 / 4), ...subject }),
    ({ complete }) => complete,
  );
  const linked = { ...theCase, panel: options.linkedPanel ?? theCase.panel };
  found.verdict = await step(
    "the verdict on firmness",
    ["summary"],
    () => assessFirmness(linked, about(wants("appendix") ? 1 / 2 : 4 / 5)),
    ({ complete }) => complete,
  );
  if (!betterFound && theCase.panel.some(({ judgments }) => judgments.length > 0)) {
    found.disagreements = await step("what each disagreement could change", ["dissent"], () =>
      rankDisagreements(theCase, about(1 / 4)),
    );
  }

  const inAppendix: ReportSection[] = ["appendix"];
  // These assume that their portfolio is optimal. The frontier does not, and passes above one that is not.
  if (!betterFound) {
    found.sensitivity = await step("sensitivity", inAppendix, () => analyseSensitivity(theCase, about(1 / 4)));
    // Without a proof, value that the search missed would be counted as a rule's price.
    if (portfolio.status === "optimal") {
      const rules = theCase.rules.slice(0, RULES_PRICED).map(({ id }) => id);
      found.prices = await step("what the rules cost", inAppendix, () =>
        priceRules(theCase, { ...about(1 / 5), rules }),
      );
    }
    const hasVariants = theCase.interactions.length > 0 || theCase.projects.some(({ ongoing }) => ongoing);
    if (hasVariants && whatIf?.interactions !== false && whatIf?.termination !== false) {
      found.variants = await step("the simpler models", inAppendix, () => compareVariants(theCase, about(1 / 5)));
    }
  }
  const frontier = await step(
    "value for money",
    inAppendix,
    () => efficientFrontier(theCase, { ...(betterFound ? withTime : about)(1 / 3), maxPoints: FRONTIER_POINTS }),
    ({ proven }) => proven || !(betterFound || canBeProven()),
  );
  found.frontier = frontier && betterFound ? { ...frontier, increments: [] } : frontier;
  found.robustness = await step("exact robustness", inAppendix, async () => {
    const limited = withTypedWeightsLimited(formulate(theCase, whatIf))?.theCase;
    const robustness = await proveRobustness(limited ?? theCase, { ...about(1), uncertain: UNCERTAIN });
    return { ...robustness, typedWeights: limited !== undefined };
  });
  return found;
}
