import { durationOf, type Period, type Project } from "../../model/index.js";
import { type Warning, weightedSum, warning } from "../../valuation/index.js";
import type { Selection } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { type Formulation, provisionalMatrices } from "../formulate/formulation.js";
import type { Exclusion } from "../formulate/screening.js";
import { solutionIn } from "../solve/best-portfolio.js";
import type { Infeasibility } from "../solve/infeasibility.js";
import { type Breakdown, breakdownOf } from "./breakdown.js";
import { type Choice, choiceOf } from "./choice.js";

/** An ongoing project is `continued` or `terminated`. Without a portfolio, all but the screened are `undecided`. */
export type Outcome = "selected" | "rejected" | "screened" | "continued" | "terminated" | "undecided";

export interface ProjectOutcome {
  project: string;
  name: string;
  outcome: Outcome;
  /** Only in a case with periods: its first and last period, or null if it is not in the plan. */
  start?: string | null;
  finish?: string | null;
  /** Its overall value on its own, before any period's factor. */
  value: number;
  /** The value of stopping it. Null unless it is ongoing. */
  terminationValue: number | null;
}

export interface Portfolio extends Choice {
  /** The time taken to value the case, formulate it and find the portfolio. */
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

/** What solving found, still in the engine's columns. */
export interface SolveResult extends Pick<Portfolio, "solveMs" | "infeasibility" | "warnings"> {
  selection: Selection;
}

/** Turns the engine's answer back into projects, resources and rules. Nothing here solves. */
export function interpret(
  formulation: Formulation,
  { selection, solveMs, infeasibility, warnings }: SolveResult,
): Portfolio {
  const solution = solutionIn(selection);
  return {
    ...choiceOf(formulation, selection),
    solveMs,
    projects: outcomesOf(formulation, solution),
    breakdown: solution === undefined ? null : breakdownOf(formulation, solution),
    infeasibility,
    screening: formulation.screening,
    provisional: provisionalMatrices(formulation),
    warnings: [...formulation.warnings, ...warnings, ...proofWarnings(selection)],
  };
}

export function outcomesOf(formulation: Formulation, solution: Solution | undefined): ProjectOutcome[] {
  const { theCase, partialValues, weights, columns } = formulation;
  const values = columns.valuesOf(solution ?? []);
  const screened = new Set(formulation.screening.map(({ project }) => project));

  function outcomeOf({ id, ongoing }: Project): Outcome {
    if (screened.has(id)) return "screened";
    if (solution === undefined) return "undecided";
    if (columns.isSelected(id, values)) return ongoing ? "continued" : "selected";
    return ongoing ? "terminated" : "rejected";
  }

  function timingOf(project: Project, periods: Period[]): Pick<ProjectOutcome, "start" | "finish"> {
    const first = columns.startOf(project.id, values)?.period ?? NaN;
    return { start: periods[first]?.id ?? null, finish: periods[first + durationOf(project) - 1]?.id ?? null };
  }

  return theCase.projects.map((project, index) => ({
    project: project.id,
    name: project.name,
    outcome: outcomeOf(project),
    ...(theCase.periods && timingOf(project, theCase.periods)),
    value: weightedSum(partialValues.projects[index] ?? [], weights),
    terminationValue: project.ongoing ? weightedSum(partialValues.stopping[index] ?? [], weights) : null,
  }));
}

function proofWarnings(selection: Selection): Warning[] {
  if (selection.status === "infeasible") return [];
  if (selection.status === "unknown") return [warning("NOT_PROVEN", { kind: "none-found" })];
  if (selection.status === "optimal") return selection.tiesOpen ? [warning("TIES_NOT_CHECKED", {})] : [];
  const gap = Number((selection.bound - selection.value).toPrecision(3));
  return [warning("NOT_PROVEN", { kind: "gap", gap })];
}
