import { useState } from "react";
import { hasPair } from "../../matrix/index.js";
import { findCell, type RatedProject, type RatingCell } from "../ratings/rating-agenda.js";
import type { PlannedStep, Topic, TopicStep } from "./agenda.js";
import { signatureOn } from "./pending-pairs.js";

/** A step with what it is about. */
export type ShownStep = (TopicStep & { topic: Topic }) | { kind: "rating"; project: RatedProject; cell: RatingCell };

interface Subjects {
  topics: Topic[];
  projects: RatedProject[];
}

/**
 * Undefined if the step can no longer be shown. Its `state` changes when it is dealt with elsewhere, as on another device
 * or by a moderator.
 */
function resolve(
  step: PlannedStep,
  { topics, projects }: Subjects,
): { resolved: ShownStep; state: string } | undefined {
  if (step.kind === "rating") {
    const found = findCell(projects, step);
    return found?.cell.asked
      ? { resolved: { kind: "rating", ...found }, state: JSON.stringify([found.cell.rating]) }
      : undefined;
  }
  const topic = topics.find(({ matrix }) => matrix.id === step.matrix);
  if (topic === undefined) return undefined;
  const resolved = { ...step, topic };
  switch (step.kind) {
    case "question":
      if (!hasPair(topic.matrix, step.pair)) return undefined;
      return { resolved, state: `${topic.asked}${signatureOn(topic.judgments, step.pair)}` };
    case "order":
      return { resolved, state: JSON.stringify([topic.asked, topic.judgments]) };
    case "contradiction":
      return topic.contradiction && { resolved, state: "" };
  }
}

/**
 * Keeps a step on screen until the expert acts, which `turn` counts. The plan may change meanwhile, as when a
 * moderator edits the case, and a tap must never land on a question that has just replaced the one that was read.
 * `undone` is shown first in its turn, whatever the plan says.
 */
export function useHeldStep(
  turn: number,
  subjects: Subjects,
  next: PlannedStep | undefined,
  undone?: PlannedStep,
): { planned: PlannedStep; resolved: ShownStep } | undefined {
  const [held, setHeld] = useState<{ turn: number; planned: PlannedStep; state: string }>();
  const isThisTurn = held?.turn === turn;
  const still = isThisTurn ? resolve(held.planned, subjects) : undefined;
  if (held && still?.state === held.state) return { planned: held.planned, resolved: still.resolved };
  for (const planned of [isThisTurn ? undefined : undone, next]) {
    const found = planned && resolve(planned, subjects);
    if (planned === undefined || found === undefined) continue;
    setHeld({ turn, planned, state: found.state });
    return { planned, resolved: found.resolved };
  }
  return undefined;
}
