import { z } from "zod";
import type { Case, Project } from "../../model/index.js";
import type { Selection } from "../engine/index.js";
import type { ColumnMap, Restriction, Solution } from "../formulate/column-map.js";
import { type Condition, conditionOf, type Constraint, isSatisfied } from "../formulate/constraints.js";
import { valueGain } from "../formulate/evaluate.js";
import { toSelectionProblem } from "../formulate/formulation.js";
import { describeStartWindow } from "../formulate/start-window.js";
import { type Alternative, alternativeOf } from "../interpret/choice.js";
import { solutionIn } from "../solve/best-portfolio.js";
import { findConflict } from "../solve/conflict.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { type Analysis, type ImprovingContext, pickByIds, runAnalysis, unproven } from "./analysis.js";

/** Why a project in a plan does not start sooner. */
export interface SoonerExplanation {
  /** The best plan in which it does. */
  alternative: Alternative;
  /** The value that this loses. 0 is a tie. Null when no such plan exists, or none was found. */
  loss: number | null;
  /** When there is no such plan, the conditions that rule it out. */
  preventedBy: Condition[];
}

export interface ProjectExplanation {
  project: string;
  name: string;
  selected: boolean;
  /** The best portfolio with the opposite forced. */
  opposite: Alternative;
  /** The value lost by forcing the opposite. 0 is a tie. Null when no such portfolio exists, or none was found. */
  loss: number | null;
  /** When the opposite is infeasible, the conditions that rule it out. */
  preventedBy: Condition[];
  /** Only in a case with periods: the period in which it starts, or null if it is out. */
  start?: string | null;
  /** Only in a case with periods. Null for a project that is out, or starts in the first period. */
  sooner?: SoonerExplanation | null;
}

export interface Explanations extends Analysis {
  projects: ProjectExplanation[];
}

export interface ExplainOptions extends AnalysisOptions {
  /** Default: all, for as long as time lasts. */
  projects?: string[];
}

const optionsShape = { projects: z.array(z.string()).optional() };

/** Why each project is in or out, and in a plan why it does not start sooner. */
export function explainProjects(theCase: Case, options: ExplainOptions = {}): Promise<Explanations> {
  return runAnalysis(theCase, options, () => {
    const projects = pickByIds("project", theCase.projects, checkOptions(options, optionsShape).projects);
    return async (context) => {
      if (context.solution === undefined) return { projects: [] };
      const trials = await context.session.mapWhileTimeLasts("Forcing each opposite", projects, (project) =>
        tryProject(context, project),
      );
      return { projects: trials.map((each) => explain(context, each)) };
    };
  });
}

/** A project is to be out, or to be in and have started by the period at this position. */
type Question = "out" | number;

const AT_ANY_TIME = Infinity;

interface Answer {
  found: Selection;
  preventedBy: Condition[];
}

interface Trials {
  project: Project;
  answers: Map<Question, Answer>;
  /** The portfolios that were recommended meanwhile. They answer a question that only a better one has raised. */
  overtaken: Solution[];
}

/** The opposite of what the solution does with the project, and then starting it sooner. */
function questionsOf(columns: ColumnMap, project: string, solution: Solution): [Question, Question?] {
  const start = columns.startOf(project, columns.valuesOf(solution))?.period;
  return start === undefined ? [AT_ANY_TIME] : start === 0 ? ["out"] : ["out", start - 1];
}

function restrictionOf(columns: ColumnMap, project: string, question: Question): Restriction {
  if (question === "out" || question === AT_ANY_TIME) return columns.force(project, question !== "out");
  return { rows: [{ terms: columns.whenStartedBy(project, question), min: 1 }] };
}

async function tryProject(context: ImprovingContext, project: Project): Promise<Trials> {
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

function explain({ formulation, solution = [] }: ImprovingContext, trials: Trials): ProjectExplanation {
  const { columns } = formulation;
  const { project, answers, overtaken } = trials;

  function bestKnown(question: Question): Answer {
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

  function outcomeOf(question: Question): SoonerExplanation {
    const { found, preventedBy } = answers.get(question) ?? bestKnown(question);
    const loss = "chosen" in found ? valueGain(formulation, solution, found.chosen) : null;
    return { alternative: alternativeOf(formulation, found, solution), loss, preventedBy };
  }

  const [opposite, sooner] = questionsOf(columns, project.id, solution);
  const { alternative, loss, preventedBy } = outcomeOf(opposite);
  const start = columns.startOf(project.id, columns.valuesOf(solution));
  return {
    project: project.id,
    name: project.name,
    selected: start !== undefined,
    opposite: alternative,
    loss,
    preventedBy,
    ...(columns.periods && {
      start: columns.periods[start?.period ?? NaN]?.id ?? null,
      sooner: sooner === undefined ? null : outcomeOf(sooner),
    }),
  };
}
