/** Funding by a ranked list, beside the best portfolio. See docs/method/portfolio.md, "The ranked list". */
import { BirnamError, type Case, type ListRule, listRuleSchema } from "../../../model/index.js";
import { lookup } from "../../../utils/index.js";
import type { Selection } from "../../engine/index.js";
import type { Solution } from "../../formulate/column-map.js";
import { portfolioValue, valueGain } from "../../formulate/evaluate.js";
import { type Formulation, formulate } from "../../formulate/formulation.js";
import { exact } from "../../formulate/linear-expression.js";
import { choiceOf, type Swap, swapBetween } from "../../interpret/choice.js";
import { interpret, type Portfolio } from "../../interpret/portfolio.js";
import { findRecommended, solutionIn } from "../../solve/best-portfolio.js";
import { type AnalysisOptions, checkOptions, SolveSession } from "../../solve/solve-session.js";
import { type Analysis, runAnalysis, unproven } from "../analysis.js";
import { type Funding, fundDownTheList } from "./funding.js";
import { type RankedProject, rankProjectsBy } from "./order.js";
import { type ReserveEntry, reserveList } from "./reserve.js";

export type { ReserveEntry };

/** `required` is funded only because a rule needs it. Without a portfolio, every project is `undecided`. */
export type ListOutcome = "funded" | "required" | "reserve" | "undecided";

export interface ListedProject extends RankedProject {
  /** From 1. */
  rank: number;
  outcome: ListOutcome;
  /** The cost of the funded projects down to this one. Null unless it is funded. */
  runningTotal: number | null;
  /** The period in which it starts. Null unless it is funded in a plan. */
  start: string | null;
}

export interface RankedList extends Analysis {
  /** Ids, from the top of the list. `funded` is in the same order. */
  order: string[];
  funded: string[];
  projects: ListedProject[];
  /** The rank of the last project that was funded in its turn, or 0. */
  fundingLine: number;
  /** What the funded projects are worth under the full model, and their spend less salvage. Null without a portfolio. */
  value: number | null;
  cost: number | null;
  /** The best portfolio's value, how much more that is, and how it differs from the list's. */
  optimum: number | null;
  gain: number | null;
  swap: Swap;
  reserve: ReserveEntry[];
}

export interface RankOptions extends AnalysisOptions, Partial<ListRule> {
  /** Default: true. Pricing the reserve list takes a solve for each project on it. */
  priceReserve?: boolean;
}

export function rankProjects(theCase: Case, options: RankOptions = {}): Promise<RankedList> {
  return runAnalysis(theCase, options, (formulation) => {
    const rule = checkOptions(options, listRuleSchema.shape);
    const list = rankProjectsBy(formulation, rule);
    return async (context) => {
      const { session } = context;
      const funding = context.solution && (await fundDownTheList(session, formulation, list, rule.fill));
      context.offer(funding?.solution);
      const projects = listedProjects(formulation, list, funding);
      const idsWith = (...outcomes: ListOutcome[]): string[] =>
        projects.filter(({ outcome }) => outcomes.includes(outcome)).map(({ project }) => project);
      const shown = {
        order: list.map(({ project }) => project),
        funded: idsWith("funded", "required"),
        projects,
        fundingLine: projects.findLast(({ outcome }) => outcome === "funded")?.rank ?? 0,
        optimum: choiceOf(formulation, context.selection).value,
      };
      const { solution: best } = context;
      if (!funding || !best) {
        return { ...shown, value: null, cost: null, gain: null, swap: { enter: [], leave: [] }, reserve: [] };
      }
      const listed = choiceOf(formulation, unproven(formulation, funding.solution));
      const unfunded = options.priceReserve === false ? [] : projects.filter(({ outcome }) => outcome === "reserve");
      return {
        ...shown,
        value: listed.value,
        cost: listed.cost,
        gain: valueGain(formulation, best, funding.solution),
        swap: swapBetween(formulation, funding.solution, best),
        reserve: await reserveList(session, formulation, unfunded, listed),
      };
    };
  });
}

function listedProjects({ columns }: Formulation, list: RankedProject[], funding?: Funding): ListedProject[] {
  const { selected, starts } = columns.planOf(funding?.solution ?? []);
  const funded = new Set(selected);
  let total = exact(0);
  return list.map((entry, index) => {
    const { project, cost } = entry;
    const isFunded = funded.has(project);
    if (isFunded) total = total.plus(cost);
    const outcome = !funding
      ? "undecided"
      : !isFunded
        ? "reserve"
        : funding.inTurn.has(project)
          ? "funded"
          : "required";
    const runningTotal = isFunded ? total.toNumber() : null;
    return { ...entry, rank: index + 1, outcome, runningTotal, start: lookup(starts, project) ?? null };
  });
}

/** What a list funds. Undefined when the case has no portfolio, or time ran out. */
export async function solveByList(
  session: SolveSession,
  formulation: Formulation,
  rule: ListRule,
): Promise<Solution | undefined> {
  return (await fundDownTheList(session, formulation, rankProjectsBy(formulation, rule), rule.fill))?.solution;
}

/** The list's portfolio in full, for a decision. It is `feasible` with the optimum as its bound, unless it is as good. */
export async function portfolioByList(
  theCase: Case,
  options: AnalysisOptions & Partial<ListRule> = {},
): Promise<Portfolio> {
  const session = new SolveSession(options);
  const rule = checkOptions(options, listRuleSchema.shape);
  const formulation = formulate(theCase, options.whatIf);
  const best = await findRecommended(session, formulation, options, 1 / 2);
  const solution = solutionIn(best) && (await solveByList(session, formulation, rule));
  const solved = { solveMs: session.elapsedMs, infeasibility: null, warnings: [] };
  if (!("chosen" in best)) return interpret(formulation, { ...solved, selection: best });
  if (!solution) throw new BirnamError("INVALID_INPUT", "Time ran out before the end of the list. Allow more time.");

  const gain = Math.max(valueGain(formulation, best.chosen, solution), 0);
  const selection: Selection = {
    status: gain === 0 ? best.status : "feasible",
    chosen: [...solution],
    value: portfolioValue(formulation, solution),
    bound: best.bound,
  };
  // Falling short of the bound is the list's doing, so it earns no warning of a missing proof.
  return { ...interpret(formulation, { ...solved, selection }), warnings: formulation.warnings };
}
