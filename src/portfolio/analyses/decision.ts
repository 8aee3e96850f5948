import {
  BirnamError,
  type Case,
  type CaseJudgment,
  type Decision,
  type Failure,
  hasOverride,
  judgmentKey,
  levelsNamed,
  matricesOf,
  ranksOf,
  ratingsInUse,
  toFailure,
} from "../../model/index.js";
import { compareText, indexById, lookup } from "../../utils/index.js";
import type { CountedCase } from "../../valuation/index.js";
import type { Solution } from "../formulate/column-map.js";
import type { Condition } from "../formulate/constraints.js";
import { checkSelected, portfolioValue, valueGain, violatedConditions } from "../formulate/evaluate.js";
import { type Formulation, formulate, provisionalMatrices } from "../formulate/formulation.js";
import { type Choice, choiceOf, type Swap, swapOf } from "../interpret/choice.js";
import { reoptimise, solutionIn, solveBest } from "../solve/best-portfolio.js";
import { type AnalysisOptions, SolveSession } from "../solve/solve-session.js";
import { fitPlan } from "./fit-plan.js";
import { assessOverride, type Override } from "./override.js";
import { solveByList } from "./ranked-list/index.js";

export type RecordedDecision = Pick<Decision, "inputs" | "whatIf" | "list" | "result">;

export interface CaseChange {
  /** A list of the case, such as `projects`, or `discountRate`, `agreed`, `panel`, `ratings` or `method`. */
  part: string;
  /** For `agreed` and `panel`, the matrix. For `ratings`, the concern. */
  id: string;
  name: string;
  change: "added" | "removed" | "changed";
}

/** Today's case under the decision's what-if. What enters and leaves is against the decided portfolio. */
export interface Today extends Choice, Swap {
  /** What the decided portfolio is worth today, without any project that has since been removed. */
  decidedValue: number;
  /** The conditions that it breaks today. */
  broken: Condition[];
  /** The matrices on which nothing is agreed today. */
  provisional: string[];
}

export interface DecisionReview {
  /** The recorded inputs, solved again. */
  recomputed: Choice;
  /** The recorded portfolio still meets the recorded rules, has the recorded value, and was not beaten: by the same list, if one decided it. */
  reproduced: boolean;
  /** On the recorded inputs. Null unless the what-if overrides the optimum. */
  override: Override | null;
  /** Null when today's case cannot be solved, and then `failure` says why. */
  today: Today | null;
  failure: Failure | null;
  changes: CaseChange[];
  proven: boolean;
}

export interface DecisionCheck {
  /** The recorded portfolio is worth what was recorded. */
  sameValue: boolean;
  /** The recorded portfolio itself, unless another is worth more, or as much for less. */
  best: Choice & Swap;
  /** How much more that is worth. */
  gain: number;
}

/** Explains why today's result may differ from a decision's although the case does not. */
const COUNTING_CHANGED: CaseChange = {
  part: "method",
  id: "proposal",
  name: "How the panel's proposal is worked out",
  change: "changed",
};

/** A recomputed value within this fraction of the recorded one is the same value. */
const RECORDED_VALUE_TOLERANCE = 1e-9;

const hasValue = (formulation: Formulation, solution: Solution, value: number): boolean =>
  Math.abs(portfolioValue(formulation, solution) - value) <= RECORDED_VALUE_TOLERANCE * Math.abs(value);

/**
 * A decision's inputs, with the panel counted as it was then. A decision does not say which release recorded it, so the
 * earlier count is used where it alone gives the recorded value.
 */
export function inputsAsCounted({ inputs, whatIf, result }: RecordedDecision): CountedCase {
  const givesRecordedValue = (theCase: CountedCase): boolean => {
    try {
      const formulation = formulate(theCase, whatIf);
      return hasValue(formulation, checkSelected(formulation, result), result.value);
    } catch (error) {
      if (error instanceof BirnamError) return false;
      throw error;
    }
  };
  if (inputs.panel.length === 0 || givesRecordedValue(inputs)) return inputs;
  const earlier = { ...inputs, answersOnly: true };
  return givesRecordedValue(earlier) ? earlier : inputs;
}

/**
 * Tries to beat a recorded portfolio on its own inputs.
 * @throws BirnamError INVALID_INPUT if it does not fit them.
 */
export async function checkDecision(decision: RecordedDecision, options: AnalysisOptions): Promise<DecisionCheck> {
  const { whatIf, result } = decision;
  const session = new SolveSession(options);
  session.reportProgress("Checking the decision", 0, 1);
  const formulation = formulate(inputsAsCounted(decision), whatIf);
  const decided = checkSelected(formulation, result);
  const found = await reoptimise(session, formulation, decided);
  const best = choiceOf(formulation, found);
  return {
    sameValue: hasValue(formulation, decided, result.value),
    best: { ...best, ...swapOf(result, best) },
    gain: valueGain(formulation, solutionIn(found) ?? decided, decided),
  };
}

/** Recomputes a recorded decision, and compares it with today's case. */
export async function reviewDecision(
  decision: RecordedDecision,
  theCase: Case,
  options: Omit<AnalysisOptions, "whatIf" | "recommended"> = {},
): Promise<DecisionReview> {
  const { whatIf, result } = decision;
  const inputs = inputsAsCounted(decision);
  const session = new SolveSession(options);

  const steps = hasOverride(whatIf) ? 3 : 2;
  session.reportProgress("Recomputing the decision", 0, steps);
  const recordedFormulation = formulate(inputs, whatIf);
  const again = await solveBest(session, recordedFormulation);
  const recomputed = choiceOf(recordedFormulation, again);
  const { solution: decided, misfits } = fitPlan(recordedFormulation, result);
  const expected = decision.list ? await solveByList(session, recordedFormulation, decision.list) : solutionIn(again);
  const reproduced =
    result.selected.every((id) => recordedFormulation.columns.hasProject(id)) &&
    misfits.length === 0 &&
    violatedConditions(recordedFormulation, decided).length === 0 &&
    hasValue(recordedFormulation, decided, result.value) &&
    valueGain(recordedFormulation, expected ?? decided, decided) <= 0;

  let override: Override | null = null;
  if (hasOverride(whatIf)) {
    session.reportProgress("Solving without the override", 1, steps);
    override = await assessOverride(inputs, result, { whatIf }, session);
  }

  session.reportProgress("Solving today's case", steps - 1, steps);
  let today: Today | null = null;
  let failure: Failure | null = null;
  try {
    const todaysFormulation = formulate(theCase, whatIf);
    const { solution: kept, misfits: brokenStarts } = fitPlan(todaysFormulation, result);
    const choice = choiceOf(todaysFormulation, await reoptimise(session, todaysFormulation, kept));
    const swap = swapOf(choice.value === null ? { selected: [] } : result, choice);
    const provisional = provisionalMatrices(todaysFormulation);
    today = {
      ...choice,
      ...swap,
      decidedValue: portfolioValue(todaysFormulation, kept),
      broken: [...brokenStarts, ...violatedConditions(todaysFormulation, kept)],
      provisional,
    };
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    failure = toFailure(error);
  }
  const changes = [...changesBetween(inputs, theCase), ...(inputs.answersOnly ? [COUNTING_CHANGED] : [])];
  return { recomputed, reproduced, override, today, failure, changes, proven: session.proven };
}

/** The same text for the same content, in whatever order its keys were written. */
function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => compareText(a, b)))
      : part,
  );
}

const answersIn = (judgments: CaseJudgment[], matrix: string): string[] =>
  judgments
    .filter((judgment) => judgment.matrix === matrix)
    .map((each) => canonicalJson([judgmentKey(each), each.difference === "no" || each.more, ranksOf(each.difference)]))
    .sort();

function comparableParts(theCase: Case): Record<string, { id: string; name?: string }[]> {
  const { resources, areas, concerns, projects, interactions, rules, discountRate, agreed, panel } = theCase;
  const matrices = matricesOf(theCase);
  return {
    discountRate:
      discountRate === undefined ? [] : [{ id: "discountRate", name: "Discount rate", ...{ discountRate } }],
    periods: (theCase.periods ?? []).map((period, position) => ({ ...period, position })),
    ...{ resources, areas, concerns, projects, interactions, rules },
    agreed: matrices
      .map(({ id, name }) => ({
        id,
        name,
        answers: answersIn(agreed.judgments, id),
        scores: lookup(agreed.scores, id),
        proposalStands: lookup(agreed.partial, id) !== undefined,
      }))
      .filter(({ answers, scores }) => answers.length > 0 || scores !== undefined),
    // Experts' ids are left out, so that the list of changes cannot reveal who answered what in an anonymous round.
    panel: matrices
      .map(({ id, name }) => {
        const sheets = panel.map(({ weight, judgments }) => ({ weight, answers: answersIn(judgments, id) }));
        return {
          id,
          name,
          sheets: sheets
            .filter(({ answers }) => answers.length > 0)
            .map(canonicalJson)
            .sort(),
        };
      })
      .filter(({ sheets }) => sheets.length > 0),
    ratings: comparableRatings(theCase),
  };
}

/** For each rated concern, the ratings that values rest on. Like `panel` above, it names no expert. */
function comparableRatings(theCase: Case): { id: string; name: string }[] {
  const inUse = [...ratingsInUse(theCase)];
  return theCase.concerns.flatMap(({ id, name }) => {
    const ratings = inUse.flatMap(([project, byConcern]) =>
      (byConcern.get(id) ?? []).map(({ weight, level }) =>
        JSON.stringify([project, weight, levelsNamed(level).sort()]),
      ),
    );
    return ratings.length === 0 ? [] : [{ id, name, ratings: ratings.sort() }];
  });
}

function changesBetween(before: Case, after: Case): CaseChange[] {
  const earlier = comparableParts(before);
  return Object.entries(comparableParts(after)).flatMap(([part, items]) => {
    const [old, current] = [indexById(earlier[part] ?? []), indexById(items)];
    return [...new Map([...old, ...current]).values()].flatMap(({ id, name }): CaseChange[] => {
      const change = !old.has(id) ? "added" : !current.has(id) ? "removed" : "changed";
      const same = change === "changed" && canonicalJson(old.get(id)) === canonicalJson(current.get(id));
      return same ? [] : [{ part, id, name: name || id, change }];
    });
  });
}
