import { z } from "zod";
import { interviewInputOf, type InterviewStep, planInterview } from "../interview/index.js";
import {
  type Case,
  type CaseJudgment,
  checkJudgedElements,
  isGraded,
  judgmentKey,
  matricesOf,
  type Pair,
  parseCase,
  schemas,
  toCaseFile,
  validate,
} from "../model/index.js";

export interface NextStepOptions {
  /** Pairs not to ask, such as those that the expert cannot grade. */
  skip?: Pair[];
  /** Goes on past the usual end, through every pair that a project's value depends on. */
  keen?: boolean;
}

const optionsSchema = z.strictObject({ skip: z.array(schemas.pair).optional(), keen: z.boolean().optional() });

/**
 * What to ask next of one expert, who has given these judgments in this order and is asked about every matrix.
 * Answer an `order` with a `positive` judgment on each pair. A later judgment on a pair replaces an earlier one.
 */
export async function nextStep(
  theCase: Case,
  judgments: CaseJudgment[],
  options: NextStepOptions = {},
): Promise<InterviewStep> {
  // The interview reads nobody else's judgments, so they are not worth the time to validate.
  const definition = parseCase(toCaseFile({ ...theCase, agreed: undefined, panel: undefined }));
  const given = validate("The list of judgments", z.array(schemas.caseJudgment), judgments, (parsed, report) =>
    checkJudgedElements(parsed, matricesOf(definition), report),
  );
  const latest = new Map(given.map((judgment) => [judgmentKey(judgment), judgment]));
  return planInterview(interviewInputOf(definition), [...latest.values()], {
    ...validate("The request", optionsSchema, options),
    current: given.some(isGraded) ? given.at(-1)?.matrix : undefined,
  }).step;
}
