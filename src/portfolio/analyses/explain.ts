/** Why each project is in or out. See docs/explanations.md. */
import { z } from "zod";
import { type Case, type ListRule, listRuleSchema, type Project } from "../../model/index.js";
import { valueGain } from "../formulate/evaluate.js";
import { alternativeOf } from "../interpret/choice.js";
import { outcomesOf, type ProjectOutcome } from "../interpret/portfolio.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { pickByIds, runAnalysis } from "./analysis.js";
import { inputsAsCounted, type RecordedDecision } from "./decision.js";
import { findCauses } from "./explain/find-causes.js";
import { inquiryInto, type SharedContext } from "./explain/inquiry.js";
import { findListCauses, followList, type FollowedList } from "./explain/list-causes.js";
import { profiler } from "./explain/profile.js";
import { describeReason } from "./explain/reason-words.js";
import { findRemedies } from "./explain/remedies.js";
import type { Explanations, ProjectExplanation, SoonerExplanation } from "./explain/result.js";
import { answerTo, type Question, questionsOf, type Trials, tryProject } from "./explain/trials.js";

export type * from "./explain/result.js";

export interface ExplainOptions extends AnalysisOptions {
  /** Default: all, for as long as time lasts. */
  projects?: string[];
  /** The ranked list that chose `recommended`. The reasons are then the list's. */
  list?: ListRule;
  /** Adds each project's figures, scores, ratings and ranks. */
  profile?: boolean;
  /** Adds what would get in each project that is out. It takes a few dozen solves for each. */
  remedies?: boolean;
}

const optionsShape = {
  projects: z.array(z.string()).optional(),
  list: listRuleSchema.optional(),
  profile: z.boolean().optional(),
  remedies: z.boolean().optional(),
};

/** When one project is looked into, forcing its opposite must leave time for its causes and remedies. */
const TRIAL_TIME_FRACTION = 2 / 3;

/** Why each project is in or out, and in a plan why it does not start sooner. */
export function explainProjects(theCase: Case, options: ExplainOptions = {}): Promise<Explanations> {
  return runAnalysis(theCase, options, () => {
    const request = checkOptions(options, optionsShape);
    const projects = pickByIds("project", theCase.projects, request.projects);
    return async (context) => {
      const { session, selection, solution } = context;
      if (solution === undefined) return { projects: [] };
      const list = request.list && (await followList(context, request.list));
      const forEach = <Result>(work: (project: Project) => Promise<Result>): Promise<Result[]> =>
        session.mapWhileTimeLasts("Forcing each opposite", projects, work);
      if (selection.status === "optimal" || list !== undefined) {
        const explain = explainer({ ...context, solution, solved: new Map() }, request, list);
        const fraction = projects.length === 1 ? TRIAL_TIME_FRACTION : 1;
        const tryOut = (project: Project): Promise<Trials> =>
          session.withTimeFraction(fraction, () => tryProject(context, project));
        return { projects: await forEach(async (project) => explain(await tryOut(project))) };
      }
      // Any trial may beat an unproven portfolio, so nothing is said until the last. What is said then takes no solve.
      const trials = await forEach((project) => tryProject(context, project));
      const explain = explainer({ ...context, solution: context.solution ?? solution, solved: new Map() }, request);
      const explained: ProjectExplanation[] = [];
      for (const each of trials) explained.push(await explain(each));
      return { projects: explained };
    };
  });
}

function explainer(
  context: SharedContext,
  { profile, remedies }: Pick<ExplainOptions, "profile" | "remedies">,
  list?: FollowedList,
): (trials: Trials) => Promise<ProjectExplanation> {
  const outcomes = new Map(outcomesOf(context.formulation, context.solution).map((each) => [each.project, each]));
  const profileOf = profile ? profiler(context, outcomes) : undefined;
  return async (trials) => {
    const explanation = await explainProject(context, trials, outcomes.get(trials.project.id), list);
    return {
      ...explanation,
      ...(profileOf && { profile: profileOf(trials.project, explanation) }),
      ...(remedies && { remedies: explanation.selected ? null : await findRemedies(context, trials, list) }),
    };
  };
}

/** Explains a recorded decision's portfolio, on its own inputs. */
export function explainDecision(
  decision: RecordedDecision,
  options: Omit<ExplainOptions, "whatIf" | "recommended" | "list"> = {},
): Promise<Explanations> {
  const { whatIf, result, list } = decision;
  return explainProjects(inputsAsCounted(decision), { ...options, whatIf, recommended: result, improve: false, list });
}

async function explainProject(
  context: SharedContext,
  trials: Trials,
  { outcome = "undecided", start }: Partial<ProjectOutcome> = {},
  list?: FollowedList,
): Promise<ProjectExplanation> {
  const { columns } = context.formulation;
  const { id, name } = trials.project;
  const [opposite, sooner] = questionsOf(columns, id, context.solution);
  const { alternative, ...why } = await explainQuestion(context, trials, opposite, list);
  return {
    project: id,
    name,
    selected: opposite === "out",
    outcome,
    opposite: alternative,
    ...why,
    ...(columns.periods && {
      start,
      sooner: sooner === undefined ? null : await explainQuestion(context, trials, sooner, list),
    }),
  };
}

async function explainQuestion(
  context: SharedContext,
  trials: Trials,
  question: Question,
  list: FollowedList | undefined,
): Promise<SoonerExplanation> {
  const { formulation, solution } = context;
  const answer = answerTo(context, trials, question);
  const { found, preventedBy } = answer;
  const loss = "chosen" in found ? valueGain(formulation, solution, found.chosen) : null;
  const alternative = alternativeOf(formulation, found, solution);
  // Trying every condition on a large case takes long, and is of no use when only one on the project itself can be named.
  const ownOnly = context.selection.status !== "optimal" && list === undefined && found.status !== "infeasible";
  const inquiry = inquiryInto(context, trials.project, question, { ...answer, loss, alternative }, ownOnly);
  const finding = await (list ? findListCauses(inquiry, list) : findCauses(inquiry));
  return { alternative, loss, preventedBy, reason: describeReason(inquiry, finding) };
}
