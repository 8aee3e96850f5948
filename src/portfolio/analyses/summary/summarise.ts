/** A portfolio as a board reads it: its account, its projects, and what it delivers beside other ways to choose. */
import {
  type Account,
  type Case,
  type Decision,
  type Delivery,
  describeListRule,
  distinctNames,
  hasOverride,
  type ListRule,
  listRuleSchema,
  type TotalledConcern,
  withoutOverride,
} from "../../../model/index.js";
import { indexById, lookup, quoteName } from "../../../utils/index.js";
import type { Solution } from "../../formulate/column-map.js";
import { portfolioValue } from "../../formulate/evaluate.js";
import { type Formulation, formulate, reformulate } from "../../formulate/formulation.js";
import { evaluate } from "../../formulate/linear-expression.js";
import { breakdownOf } from "../../interpret/breakdown.js";
import { outcomesOf, type ProjectOutcome } from "../../interpret/portfolio.js";
import { reoptimise, solutionIn } from "../../solve/best-portfolio.js";
import type { AnalysisOptions } from "../../solve/solve-session.js";
import { type Analysis, runAnalysis } from "../analysis.js";
import { inputsAsCounted, type RecordedDecision } from "../decision.js";
import { fitPlan } from "../fit-plan.js";
import type { SolvedContext } from "../other-scales.js";
import { solveByList } from "../ranked-list/index.js";
import { totalledConcerns, totalOn } from "./totals.js";

/** Its name is told apart from any namesake's. */
export interface SummarisedProject extends ProjectOutcome {
  /** Its own, in the first resource. */
  cost: number;
}

/** The lists are empty when the case has no portfolio. */
export interface Summary extends Analysis {
  accounts: Account[];
  periods: { id: string; name: string }[];
  projects: SummarisedProject[];
  totalled: TotalledConcern[];
  /** This portfolio first. Then, where each applies: the best without the override or list, by rank, the last decision. */
  deliveries: Delivery[];
}

export interface SummaryOptions extends AnalysisOptions {
  /** Set when `recommended` is a decision's portfolio. */
  decided?: { list?: ListRule };
  /** An earlier decision to compare with. */
  lastDecision?: RecordedDecision & Pick<Decision, "name">;
}

/** The options under which an analysis is about a decision's portfolio. Its case is `inputsAsCounted(decision)`. */
export function aboutDecision({ whatIf, result, list }: Omit<RecordedDecision, "inputs">): SummaryOptions {
  return { whatIf, recommended: result, decided: { list } };
}

export function summarisePortfolio(theCase: Case, options: SummaryOptions = {}): Promise<Summary> {
  return runAnalysis(theCase, options, () => async ({ solution, ...rest }) => {
    const { formulation } = rest;
    const periods = (theCase.periods ?? []).map(({ id, name }) => ({ id, name }));
    if (solution === undefined) return { accounts: [], periods, projects: [], totalled: [], deliveries: [] };
    const totalled = totalledConcerns(formulation).filter(
      ({ concern }) => totalOn(formulation, solution, concern) !== null,
    );
    const title = options.decided ? "Decided" : hasOverride(options.whatIf) ? "With the override" : "Recommended";
    return {
      accounts: breakdownOf(formulation, solution).resources.map(
        ({ available, byTag, byPeriod, ...account }) => account,
      ),
      periods,
      projects: projectsOf(formulation, solution),
      totalled,
      deliveries: [
        {
          title,
          note: options.whatIf?.interactions === false ? "Counted without interactions." : null,
          ...measure(formulation, solution, totalled),
        },
        ...(await solveOtherWays({ ...rest, solution }, totalled, options.decided?.list)),
        ...(options.lastDecision ? [measureDecision(options.lastDecision, formulation, totalled)] : []),
      ],
    };
  });
}

function projectsOf(formulation: Formulation, solution: Solution): SummarisedProject[] {
  const { projects } = formulation.theCase;
  const names = distinctNames(projects);
  return outcomesOf(formulation, solution).map((outcome, index) => ({
    ...outcome,
    name: names.get(outcome.project) ?? outcome.name,
    cost: lookup(projects[index]?.cost, formulation.firstResource.id) ?? 0,
  }));
}

function measure(
  formulation: Formulation,
  solution: Solution,
  totalled: TotalledConcern[],
): Omit<Delivery, "title" | "note"> {
  const { columns, accounts, firstResource } = formulation;
  return {
    funded: columns.selectedProjects(solution).length,
    spend: evaluate(accounts.spend(firstResource.id), columns.valuesOf(solution)).toNumber(),
    value: portfolioValue(formulation, solution),
    totals: totalled.map(({ concern }) => totalOn(formulation, solution, concern)),
  };
}

/** Both are without the override. A list that time cuts short is left out, and the analysis is then incomplete. */
async function solveOtherWays(
  { session, formulation, solution }: SolvedContext,
  totalled: TotalledConcern[],
  decidedList: ListRule | undefined,
): Promise<Delivery[]> {
  const isOverridden = hasOverride(formulation.whatIf);
  const plain = isOverridden ? reformulate(formulation, { whatIf: withoutOverride(formulation.whatIf) }) : formulation;
  const deliveries: Delivery[] = [];
  if (isOverridden || decidedList) {
    session.reportProgress("Finding the best portfolio", 0, 2);
    const found = await reoptimise(session, plain, fitPlan(plain, formulation.columns.planOf(solution)).solution);
    const best = solutionIn(found);
    const without = [isOverridden && "the override", decidedList && "the ranked list"].filter(Boolean).join(" or ");
    const note = `The best portfolio${found.status === "optimal" ? "" : " found in the time"} without ${without}.`;
    if (best) deliveries.push({ title: "Recommended", note, ...measure(plain, best, totalled) });
  }
  if (decidedList) return deliveries;
  session.reportProgress("Funding by rank", 0, 1);
  const rule = listRuleSchema.parse({});
  const byRank = await solveByList(session, plain, rule);
  const note = `The projects are ${describeListRule(rule)}.`;
  return byRank ? [...deliveries, { title: "Funding by rank", note, ...measure(plain, byRank, totalled) }] : deliveries;
}

/** On the decision's own figures, so that it reads here as it does in its own summary. */
function measureDecision(
  decision: NonNullable<SummaryOptions["lastDecision"]>,
  today: Formulation,
  totalled: TotalledConcern[],
): Delivery {
  const then = formulate(inputsAsCounted(decision), decision.whatIf);
  const { funded, spend, totals } = measure(then, fitPlan(then, decision.result).solution, totalled);
  const [before, now] = [indexById(then.theCase.concerns), indexById(today.theCase.concerns)];
  const isMeasuredAlike = (id = ""): boolean =>
    before.get(id)?.kind === now.get(id)?.kind && before.get(id)?.unit === now.get(id)?.unit;
  const [money, moneyToday] = [then.firstResource, today.firstResource];
  return {
    title: "Last decision",
    note: `${quoteName(decision.name)}, on the figures of its day.`,
    funded,
    spend: money.id === moneyToday.id && money.unit === moneyToday.unit ? spend : null,
    value: null,
    totals: totals.map((total, index) => (isMeasuredAlike(totalled[index]?.concern) ? total : null)),
  };
}
