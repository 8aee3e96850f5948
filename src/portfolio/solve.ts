import type { Case } from "../model/index.js";
import { type Warning, weigh } from "../valuation/index.js";
import { baselineWarnings, compareWithZero, doubtfulBaselines } from "./baseline.js";
import { type Breakdown, breakdownOf } from "./breakdown.js";
import { type Choice, choiceOf, chosenIn, firstSelection } from "./choice.js";
import { findConflict } from "./conflict.js";
import { type Condition, conditionOf } from "./constraints.js";
import { type Cure, findCures } from "./cure.js";
import type { Selection } from "./engine/index.js";
import { type Chosen, columnsOf, type Model, modelOf, provisionalIn } from "./model.js";
import type { Exclusion } from "./screening.js";
import { type AnalysisOptions, Search } from "./search.js";

/** An ongoing project is `continued` or `terminated`. Without a portfolio, all but the screened are `undecided`. */
export type Outcome = "selected" | "rejected" | "screened" | "continued" | "terminated" | "undecided";

export interface ProjectOutcome {
  project: string;
  name: string;
  outcome: Outcome;
  /** Its overall value on its own. */
  value: number;
  /** The value of stopping it. Null unless it is ongoing. */
  terminationValue: number | null;
}

export interface Infeasibility {
  /** Conditions that no portfolio can meet together. */
  conflict: Condition[];
  /** Dropping any one of them lets the others hold. False when time ran out before that was certain. */
  minimal: boolean;
  /** Each is enough by itself. Empty when no budget would do. */
  cures: Cure[];
  /** The cures are the least, and none is missing. */
  curesProven: boolean;
}

export interface Portfolio extends Choice {
  /** Valuing, building the model and solving it. */
  solveMs: number;
  projects: ProjectOutcome[];
  /** Null without a portfolio. */
  breakdown: Breakdown | null;
  /** Null unless the case is infeasible. */
  infeasibility: Infeasibility | null;
  screening: Exclusion[];
  /** The matrices that rest on the panel's proposal or on implied judgments, not on anything agreed. */
  provisional: string[];
  warnings: Warning[];
}

/** A case too large to prove would otherwise leave no time to learn that its baselines matter. */
const SHARE_BEFORE_BASELINES = 0.85;

/**
 * The most valuable portfolio, and among equals the cheapest. Infeasible is an answer, and comes with its reasons.
 * @throws BirnamError as `valueCase` does, and INVALID_INPUT for a what-if that does not fit the case.
 */
export async function solvePortfolio(theCase: Case, options: AnalysisOptions = {}): Promise<Portfolio> {
  const search = new Search(options);
  const model = modelOf(theCase, options.whatIf);
  search.report("Finding the best portfolio", 0, 1);
  const share = doubtfulBaselines(model).length > 0 ? SHARE_BEFORE_BASELINES : 1;
  const selection = await firstSelection(search, model, options, share);
  const solveMs = search.elapsedMs;
  const chosen = chosenIn(selection);
  const baseline = await compareWithZero({ search, model, selection, chosen });
  return {
    ...choiceOf(model, selection),
    solveMs,
    projects: outcomesOf(model, chosen),
    breakdown: chosen === undefined ? null : breakdownOf(model, chosen),
    infeasibility: selection.status === "infeasible" ? await diagnose(search, model) : null,
    screening: model.screening,
    provisional: provisionalIn(model),
    warnings: [...model.warnings, ...baselineWarnings(model, baseline), ...proofWarnings(selection)],
  };
}

function outcomesOf(model: Model, chosen: Chosen | undefined): ProjectOutcome[] {
  const { theCase, appraisal, weights } = model;
  const columns = columnsOf(model, chosen ?? []);
  const screened = new Set(model.screening.map(({ project }) => project));
  return theCase.projects.map(({ id, name, ongoing }, index) => {
    const [within, without] = ongoing ? (["continued", "terminated"] as const) : (["selected", "rejected"] as const);
    const decided = columns[index] ? within : without;
    return {
      project: id,
      name,
      outcome: screened.has(id) ? "screened" : chosen === undefined ? "undecided" : decided,
      value: weigh(appraisal.projects[index] ?? [], weights),
      terminationValue: ongoing ? weigh(appraisal.stopping[index] ?? [], weights) : null,
    };
  });
}

async function diagnose(search: Search, model: Model): Promise<Infeasibility> {
  search.report("Finding the rules that conflict", 0, 1);
  const { constraints, minimal } = await findConflict(search, model);
  // No budget can cure a conflict in which no budget takes part.
  const curable = constraints.some(({ resource }) => resource !== undefined);
  const cures = curable ? await findCures(search, model) : [];
  const curesProven = !curable || (search.proven && search.complete);
  return { conflict: constraints.map(conditionOf), minimal, cures, curesProven };
}

function proofWarnings(selection: Selection): Warning[] {
  if (selection.status === "infeasible") return [];
  if (selection.status === "unknown") {
    return [{ code: "NOT_PROVEN", message: "Time ran out before any portfolio was found. One may still exist." }];
  }
  if (selection.status === "optimal") {
    const message = "No portfolio is worth more, but time ran out before a cheaper one of equal value was ruled out.";
    return selection.tiesOpen ? [{ code: "TIES_NOT_CHECKED", message }] : [];
  }
  const gap = Number((selection.bound - selection.value).toPrecision(3));
  const message = `Time ran out before a proof. This portfolio meets every rule, but another may be worth up to ${gap} more.`;
  return [{ code: "NOT_PROVEN", message }];
}
