import {
  BirnamError,
  type Case,
  type CaseJudgment,
  type Decision,
  type Failure,
  judgmentKey,
  matricesOf,
  ranksOf,
  toFailure,
} from "../model/index.js";
import {
  brokenBy,
  checkSelected,
  type Choice,
  choiceOf,
  chosenIn,
  recommend,
  reconsider,
  type Swap,
  swapOf,
} from "./choice.js";
import { compareText, indexById, lookup } from "../utils/index.js";
import type { Condition } from "./constraints.js";
import { type Chosen, gainOf, type Model, modelOf, provisionalIn, valueOf } from "./model.js";
import { type AnalysisOptions, Search } from "./search.js";

export type RecordedDecision = Pick<Decision, "inputs" | "whatIf" | "result">;

export interface CaseChange {
  /** A list of the case, such as `projects`, or `discountRate`, `agreed` or `panel`. */
  part: string;
  /** For `agreed` and `panel`, the matrix. */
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
  /** The recorded portfolio still meets the recorded rules, has the recorded value, and was not beaten. */
  reproduced: boolean;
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

const hasValue = (model: Model, chosen: Chosen, value: number): boolean =>
  Math.abs(valueOf(model, chosen) - value) <= 1e-9 * Math.abs(value);

/**
 * Tries to beat a recorded portfolio on its own inputs.
 * @throws BirnamError INVALID_INPUT if it does not fit them.
 */
export async function checkDecision(
  { inputs, whatIf, result }: RecordedDecision,
  options: AnalysisOptions,
): Promise<DecisionCheck> {
  const search = new Search(options);
  search.report("Checking the decision", 0, 1);
  const model = modelOf(inputs, whatIf);
  const decided = checkSelected(model, result.selected);
  const found = await reconsider(search, model, decided);
  const best = choiceOf(model, found);
  return {
    sameValue: hasValue(model, decided, result.value),
    best: { ...best, ...swapOf(result.selected, best.selected) },
    gain: gainOf(model, chosenIn(found) ?? decided, decided),
  };
}

/** Recomputes a recorded decision, and compares it with today's case. */
export async function reviewDecision(
  { inputs, whatIf, result }: RecordedDecision,
  theCase: Case,
  options: Omit<AnalysisOptions, "whatIf" | "recommended"> = {},
): Promise<DecisionReview> {
  const search = new Search(options);
  const decidedIn = ({ accounts }: Model): Chosen =>
    result.selected
      .filter((id) => accounts.has(id))
      .map((id) => accounts.positionOf(id))
      .sort((a, b) => a - b);

  search.report("Recomputing the decision", 0, 2);
  const then = modelOf(inputs, whatIf);
  const again = await recommend(search, then);
  const recomputed = choiceOf(then, again);
  const decided = decidedIn(then);
  const reproduced =
    decided.length === result.selected.length &&
    brokenBy(then, decided).length === 0 &&
    hasValue(then, decided, result.value) &&
    gainOf(then, chosenIn(again) ?? decided, decided) <= 0;

  search.report("Solving today's case", 1, 2);
  let [today, failure]: [Today | null, Failure | null] = [null, null];
  try {
    const now = modelOf(theCase, whatIf);
    const kept = decidedIn(now);
    const choice = choiceOf(now, await reconsider(search, now, kept));
    const swap = swapOf(choice.value === null ? [] : result.selected, choice.selected);
    const provisional = provisionalIn(now);
    today = { ...choice, ...swap, decidedValue: valueOf(now, kept), broken: brokenBy(now, kept), provisional };
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    failure = toFailure(error);
  }
  return { recomputed, reproduced, today, failure, changes: changesBetween(inputs, theCase), proven: search.proven };
}

/** The same text for the same content, in whatever order its keys were written. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => compareText(a, b)))
      : part,
  );
}

const answersIn = (judgments: CaseJudgment[], matrix: string): string[] =>
  judgments
    .filter((judgment) => judgment.matrix === matrix)
    .map((each) => canonical([judgmentKey(each), each.difference === "no" || each.more, ranksOf(each.difference)]))
    .sort();

function partsOf(theCase: Case): Record<string, { id: string; name?: string }[]> {
  const { resources, areas, concerns, projects, interactions, rules, discountRate, agreed, panel } = theCase;
  const matrices = matricesOf(theCase);
  return {
    discountRate:
      discountRate === undefined ? [] : [{ id: "discountRate", name: "Discount rate", ...{ discountRate } }],
    ...{ resources, areas, concerns, projects, interactions, rules },
    agreed: matrices
      .map(({ id, name }) => ({
        id,
        name,
        answers: answersIn(agreed.judgments, id),
        scores: lookup(agreed.scores, id),
      }))
      .filter(({ answers, scores }) => answers.length > 0 || scores !== undefined),
    // Whose answers are whose is left out, since an anonymous round must not be told by what changed.
    panel: matrices
      .map(({ id, name }) => {
        const sheets = panel.map(({ weight, judgments }) => ({ weight, answers: answersIn(judgments, id) }));
        return {
          id,
          name,
          sheets: sheets
            .filter(({ answers }) => answers.length > 0)
            .map(canonical)
            .sort(),
        };
      })
      .filter(({ sheets }) => sheets.length > 0),
  };
}

function changesBetween(before: Case, after: Case): CaseChange[] {
  const earlier = partsOf(before);
  return Object.entries(partsOf(after)).flatMap(([part, items]) => {
    const [old, current] = [indexById(earlier[part] ?? []), indexById(items)];
    return [...new Map([...old, ...current]).values()].flatMap(({ id, name }): CaseChange[] => {
      const change = !old.has(id) ? "added" : !current.has(id) ? "removed" : "changed";
      const same = change === "changed" && canonical(old.get(id)) === canonical(current.get(id));
      return same ? [] : [{ part, id, name: name || id, change }];
    });
  });
}
