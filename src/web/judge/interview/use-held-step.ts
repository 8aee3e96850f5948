import { useState } from "react";
import { hasPair } from "../../matrix/index.js";
import type { Topic, TopicStep } from "./agenda.js";
import { signatureOn } from "./pending-pairs.js";

/** Changes when the step is dealt with elsewhere, as on another device or by a moderator. Undefined if it can no longer be shown. */
function stateOf(step: TopicStep, topics: Topic[]): string | undefined {
  const topic = topics.find(({ matrix }) => matrix.id === step.matrix);
  if (topic === undefined) return undefined;
  switch (step.kind) {
    case "question":
      return hasPair(topic.matrix, step.pair) ? `${topic.asked}${signatureOn(topic.judgments, step.pair)}` : undefined;
    case "order":
      return JSON.stringify([topic.asked, topic.judgments]);
    case "contradiction":
      return topic.contradiction && "";
  }
}

/**
 * Keeps a step on screen until the expert acts, which `turn` counts. The plan may change meanwhile, as when a
 * moderator edits the case, and a tap must never land on a question that has just replaced the one that was read.
 * `undone` is shown first in its turn, whatever the plan says.
 */
export function useHeldStep(
  turn: number,
  topics: Topic[],
  next: TopicStep | undefined,
  undone?: TopicStep,
): TopicStep | undefined {
  const [held, setHeld] = useState<{ turn: number; step: TopicStep; state: string }>();
  const isThisTurn = held?.turn === turn;
  if (isThisTurn && held.state === stateOf(held.step, topics)) return held.step;
  for (const step of [isThisTurn ? undefined : undone, next]) {
    const state = step && stateOf(step, topics);
    if (step === undefined || state === undefined) continue;
    setHeld({ turn, step, state });
    return step;
  }
  return undefined;
}
