// The first step of an explanation: the best portfolio in which a project has the other outcome.
import type { Project } from "../../../model/index.js";
import type { Selection } from "../../engine/index.js";
import type { ColumnMap, Restriction, Solution } from "../../formulate/column-map.js";
import { type Condition, conditionOf, type Constraint, isSatisfied } from "../../formulate/constraints.js";
import { valueGain } from "../../formulate/evaluate.js";
import { toSelectionProblem } from "../../formulate/formulation.js";
import { describeStartWindow } from "../../formulate/start-window.js";
import { solutionIn } from "../../solve/best-portfolio.js";
import { findConflict } from "../../solve/conflict.js";
import { type AnalysisContext, type ImprovingContext, unproven } from "../analysis.js";

/** A project is to be out, or to be in and have started by the period at this position. */
export type Question = "out" | number;

export const AT_ANY_TIME = Infinity;

export interface Answer {
  found: Selection;
  preventedBy: Condition[];
}

export interface Trials {
  project: Project;
  answers: Map<Question, Answer>;
  /** The portfolios that were recommended meanwhile. They answer a question that only a better one has raised. */
  overtaken: Solution[];
}

/** The opposite of what the solution does with the project, and then starting it sooner. */
export function questionsOf(columns: ColumnMap, project: string, solution: Solution): [Question, Question?] {
  const start = columns.startOf(project, columns.valuesOf(solution))?.period;
  return start === undefined ? [AT_ANY_TIME] : start === 0 ? ["out"] : ["out", start - 1];
}

export function restrictionOf(columns: ColumnMap, project: string, question: Question): Restriction {
  if (question === "out" || question === AT_ANY_TIME) return columns.force(project, question !== "out");
  return { rows: [{ terms: columns.whenStartedBy(project, question), min: 1 }] };
}

export async function tryProject(context: ImprovingContext, project: Project): Promise<Trials> {
  const trials: Trials = { project, answers: new Map(), overtaken: [] };
  const questions = questionsOf(context.formulation.columns, project.id, context.solution ?? []);
  for (const [index, question] of questions.entries()) {
    if (question === undefined) continue;
    trials.overtaken.push(context.solution ?? []);
    const answer = await solveQuestion(context, project, question, 1 / (questions.length - index));
    trials.answers.set(question, answer);
    context.offer(solutionIn(answer.found));
  }
  return trials;
}

async function solveQuestion(
  { session, formulation, solution = [] }: ImprovingContext,
  project: Project,
  question: Question,
  partOfStep: number,
): Promise<Answer> {
  const { columns } = formulation;
  const { id, name } = project;
  const latest = columns.startColumns(id).findLast(({ period }) => question !== "out" && period <= question);
  if (question !== "out" && latest === undefined) return outsideWindow(project, columns);
  const kind = question === "out" ? "forced-out" : "forced-in";
  const forced: Constraint = { kind, id, describe: () => name, ...restrictionOf(columns, id, question) };
  const problem = toSelectionProblem({ ...formulation, constraints: [...formulation.constraints, forced] });
  const start = columns.withProject(solution, id, question !== "out", latest);
  const found = await session.solve(problem, { start, tieBreak: formulation.netCost.terms, partOfStep });
  const conflict = found.status === "infeasible" ? await findConflict(session, formulation, [forced]) : undefined;
  return { found, preventedBy: conflict?.constraints.map(conditionOf) ?? [] };
}

function outsideWindow(project: Project, { periods = [] }: ColumnMap): Answer {
  const description = describeStartWindow(project, periods);
  return { found: { status: "infeasible" }, preventedBy: [{ kind: "start", id: project.id, description }] };
}

/** The answer that was solved for, or else the best that the other solves happened to find. */
export function answerTo({ formulation }: AnalysisContext, trials: Trials, question: Question): Answer {
  const { columns } = formulation;
  const { project, answers, overtaken } = trials;
  const solved = answers.get(question);
  if (solved !== undefined) return solved;
  const restriction = restrictionOf(columns, project.id, question);
  if (restriction.rows?.[0]?.terms.length === 0) return outsideWindow(project, columns);
  const known = [
    ...overtaken,
    ...[...answers.values()].flatMap(({ found }) => ("chosen" in found ? [found.chosen] : [])),
  ];
  const [best] = known
    .filter((each) => isSatisfied(restriction, columns.valuesOf(each)))
    .sort((one, other) => valueGain(formulation, other, one));
  return { found: best ? unproven(formulation, best) : { status: "unknown", bound: Infinity }, preventedBy: [] };
}
