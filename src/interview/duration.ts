import { sum } from "../utils/index.js";
import type { TopicPlan } from "./plan.js";

// Assumptions, not measurements. The web app scales them by the expert's own pace.
export const SECONDS_PER_QUESTION = 9;
const SECONDS_PER_RANKED_ELEMENT = 4;

export function estimateSeconds(topics: readonly Pick<TopicPlan, "questionsLeft" | "elementsToOrder">[]): number {
  return sum(
    topics.map(
      ({ questionsLeft, elementsToOrder }) =>
        questionsLeft * SECONDS_PER_QUESTION + elementsToOrder * SECONDS_PER_RANKED_ELEMENT,
    ),
  );
}
