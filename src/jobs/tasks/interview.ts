import {
  estimateSeconds,
  type InterviewInput,
  interviewInputOf,
  type InterviewOptions,
  planInterview,
} from "../../interview/index.js";
import type { CaseDefinition, CaseJudgment } from "../../model/index.js";
import type { ById } from "../../utils/index.js";

export const interviewDefinition = ({ definition }: { definition: CaseDefinition }): CaseDefinition =>
  interviewInputOf(definition).definition;

/** At least 1, so that topics with no question yet are still spread over the experts. */
export function topicSeconds(input: InterviewInput): ById<number> {
  const { topics } = planInterview(input, []);
  return Object.fromEntries(topics.map((topic) => [topic.matrix, Math.max(1, estimateSeconds([topic]))]));
}

export function interviewSeconds(request: {
  input: InterviewInput;
  judgments: CaseJudgment[];
  options: InterviewOptions;
}): number {
  return estimateSeconds(planInterview(request.input, request.judgments, request.options).topics);
}
