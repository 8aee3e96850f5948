import type { InterviewInput } from "../../interview/index.js";
import type { ById } from "../../utils/index.js";
import { digest } from "../ids.js";
import { agreedScale } from "../reconciling/scores.js";
import type { CaseView } from "../view.js";
import { conflictsOf, visibleDefinition } from "../ratings/conflicts.js";

export const KILL_AFTER_MS = 60_000;

/** What a device needs to plan an interview. It rests on the definition and on what is agreed, never on experts' sheets. */
export async function interviewInput(view: CaseView): Promise<InterviewInput> {
  view.require("moderator", "expert");
  // Cached apart, so that agreeing a judgment does not sample the projects again.
  const [definition, scales] = await Promise.all([
    view.compute({
      task: "interviewDefinition",
      lane: "search",
      key: digest([view.id, view.state.version, conflictsOf(view.state, view.you.id)]),
      killAfterMs: KILL_AFTER_MS,
      input: () => ({ definition: visibleDefinition(view) }),
    }),
    Promise.all(view.matrices.map(async ({ id }) => ({ id, scores: (await agreedScale(view, id))?.scores ?? [] }))),
  ]);
  const anchored = scales
    .filter(({ scores }) => scores.length > 0)
    .map(({ id, scores }) => [id, scores.map(({ element, value }) => ({ element, score: value }))] as const);
  return { definition, agreedScales: Object.fromEntries(anchored) };
}

/** By matrix, how long it is expected to take someone who has answered nothing. */
export async function forecastSeconds(view: CaseView): Promise<ById<number>> {
  const input = await interviewInput(view);
  const request = { key: digest(input), killAfterMs: KILL_AFTER_MS, input: () => input };
  return view.compute({ task: "topicSeconds", lane: "search", ...request });
}
