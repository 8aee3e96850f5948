/** Why each project is in or out. See docs/analysis.md, "Why a project is in or out". */
import { z } from "zod";
import { type Case, type ListRule, listRuleSchema } from "../../model/index.js";
import { valueGain } from "../formulate/evaluate.js";
import { alternativeOf } from "../interpret/choice.js";
import { outcomesOf } from "../interpret/portfolio.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { pickByIds, runAnalysis } from "./analysis.js";
import { findCauses } from "./explain/find-causes.js";
import { type Inquiry, inquiryInto, type SharedContext } from "./explain/inquiry.js";
import { findListCauses, followList, type FollowedList } from "./explain/list-causes.js";
import { describeReason } from "./explain/reason-words.js";
import type { Explanations, ProjectExplanation, SoonerExplanation } from "./explain/result.js";
import { answerTo, type Question, questionsOf, type Trials, tryProject } from "./explain/trials.js";

export type * from "./explain/result.js";

export interface ExplainOptions extends AnalysisOptions {
  /** Default: all, for as long as time lasts. */
  projects?: string[];
  /** The ranked list that chose `recommended`. The reasons are then the list's. */
  list?: ListRule;
}

const optionsShape = { projects: z.array(z.string()).optional(), list: listRuleSchema.optional() };

/** Why each project is in or out, and in a plan why it does not start sooner. */
export function explainProjects(theCase: Case, options: ExplainOptions = {}): Promise<Explanations> {
  return runAnalysis(theCase, options, () => {
    const request = checkOptions(options, optionsShape);
    const projects = pickByIds("project", theCase.projects, request.projects);
    return async (context) => {
      const { session, formulation } = context;
      if (context.solution === undefined) return { projects: [] };
      const list = request.list && (await followList(context, request.list));
      const trials = await session.mapWhileTimeLasts("Forcing each opposite", projects, (project) =>
        tryProject(context, project),
      );
      // A trial may have found a better portfolio, so the causes are sought only now.
      const shared: SharedContext = { ...context, solution: context.solution, solved: new Map() };
      const outcomes = new Map(outcomesOf(formulation, shared.solution).map((each) => [each.project, each]));
      const explained: ProjectExplanation[] = [];
      for (const each of trials) {
        if (session.remainingMs > 0) session.reportProgress("Finding the causes", explained.length, trials.length);
        const { id, name } = each.project;
        const { outcome = "undecided", start } = outcomes.get(id) ?? {};
        const [opposite, sooner] = questionsOf(formulation.columns, id, shared.solution);
        const { alternative, ...why } = await explainQuestion(shared, each, opposite, list);
        explained.push({
          project: id,
          name,
          selected: opposite === "out",
          outcome,
          opposite: alternative,
          ...why,
          ...(theCase.periods && {
            start,
            sooner: sooner === undefined ? null : await explainQuestion(shared, each, sooner, list),
          }),
        });
      }
      return { projects: explained };
    };
  });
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
  const inquiry: Inquiry = inquiryInto(context, trials.project, question, { ...answer, loss, alternative });
  const finding = await (list ? findListCauses(inquiry, list) : findCauses(inquiry));
  return { alternative, loss, preventedBy, reason: describeReason(inquiry, finding) };
}
