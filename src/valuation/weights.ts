import { BirnamError, type CaseDefinition } from "../model/index.js";
import { indexById, quoteId } from "../utils/index.js";
import type { ConcernVector } from "./partial-values.js";

/** A concern, or an area with every concern below it. */
export interface WeightTarget {
  concern?: string;
  area?: string;
}

export interface WeightGroup {
  name: string;
  /** Positions among the case's concerns. */
  members: number[];
}

type ValueTree = Pick<CaseDefinition, "areas" | "concerns">;

/** Weights whose sum is this near 1 sum to 1. */
const SUM_TOLERANCE = 1e-9;

/** @throws BirnamError INVALID_INPUT unless the target names one concern or one area of the case. */
export function weightGroupOf({ areas, concerns }: ValueTree, { concern, area }: WeightTarget): WeightGroup {
  if ((concern === undefined) === (area === undefined)) {
    throw new BirnamError("INVALID_INPUT", "Name either a concern or an area.");
  }
  const byId = indexById(areas);
  const named = area === undefined ? concerns.find(({ id }) => id === concern) : byId.get(area);
  if (named === undefined) {
    const kind = area === undefined ? "concern" : "area";
    throw new BirnamError("INVALID_INPUT", `There is no ${kind} ${quoteId(area ?? concern ?? "")}.`);
  }
  const inArea = (id: string | undefined): boolean => id !== undefined && (id === area || inArea(byId.get(id)?.parent));
  const members = concerns.flatMap((each, index) => (each.id === concern || inArea(each.area) ? [index] : []));
  return { name: named.name, members };
}

export function totalOver(values: ConcernVector, members: readonly number[]): number {
  return members.reduce((sum, index) => sum + (values[index] ?? 0), 0);
}

/**
 * Gives each group its weight, and rescales the other concerns to keep the sum at 1. Proportions within a group stay;
 * a group that weighed nothing shares its new weight equally.
 * @throws BirnamError INVALID_INPUT when the weights cannot sum to 1.
 */
export function rescaleWeights(
  weights: ConcernVector,
  settings: readonly (WeightGroup & { weight: number })[],
): ConcernVector {
  if (settings.length === 0) return weights;
  const names = settings.map(({ name }) => `“${name}”`).join(", ");
  const refuse = (cause: string): never => {
    throw new BirnamError("INVALID_INPUT", `The weights cannot sum to 1 with this change to ${names}: ${cause}.`);
  };
  const changed = new Map<number, number>();
  for (const { name, members, weight } of settings) {
    if (weight < 0) refuse("a weight would be negative");
    if (members.length === 0) refuse(`“${name}” has no criteria`);
    const before = totalOver(weights, members);
    for (const index of members) {
      if (changed.has(index)) refuse("a criterion is set twice");
      changed.set(index, before > 0 ? (weight * (weights[index] ?? 0)) / before : weight / members.length);
    }
  }
  const left = 1 - settings.reduce((sum, { weight }) => sum + weight, 0);
  const others = weights.reduce((sum, weight, index) => (changed.has(index) ? sum : sum + weight), 0);
  if (left < -SUM_TOLERANCE) refuse(`that alone weighs ${Number((1 - left).toPrecision(4))}`);
  if (left > SUM_TOLERANCE && others === 0) refuse("no other criterion has any weight to rescale");
  return weights.map((weight, index) => changed.get(index) ?? (others > 0 ? (weight * Math.max(left, 0)) / others : 0));
}
