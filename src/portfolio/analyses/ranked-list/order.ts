import { BirnamError, type ListRule } from "../../../model/index.js";
import { lookup, quoteId } from "../../../utils/index.js";
import { weightedSum } from "../../../valuation/index.js";
import type { Formulation } from "../../formulate/formulation.js";

export interface RankedProject {
  project: string;
  name: string;
  /** The first of the rule's tiers that it has as a tag. */
  tier: string | null;
  /** On its own, before any period's factor. */
  value: number;
  /** Of the first resource, over all periods. */
  cost: number;
  /** Value for each unit of cost. Null when it costs nothing, or brings money in. */
  valueForMoney: number | null;
}

/** Figures that agree to this many digits tie, so that rounding never decides a rank. */
const SIGNIFICANT_DIGITS = 12;
/** A value this small beside its parts is what is left when they cancel. */
const RESIDUE = 1e-13;

/** By tier, then by merit, then the cheaper, then in the case's order. @throws BirnamError for a tier that no project has. */
export function rankProjectsBy(formulation: Formulation, { by, tiers }: ListRule): RankedProject[] {
  const { theCase, partialValues, weights, firstResource } = formulation;
  const unused = tiers.find((tier) => !theCase.projects.some(({ tags }) => tags.includes(tier)));
  if (unused !== undefined) {
    throw new BirnamError("INVALID_INPUT", `No project has the tag ${quoteId(unused)}, so it cannot be a tier.`);
  }
  const entries = theCase.projects.map(({ id, name, tags, cost: costs }, index) => {
    const parts = partialValues.projects[index] ?? [];
    const total = weightedSum(parts, weights);
    const value = Math.abs(total) > RESIDUE * weightedSum(parts.map(Math.abs), weights) ? total : 0;
    const cost = lookup(costs, firstResource.id) ?? 0;
    const tier = tiers.find((tag) => tags.includes(tag)) ?? null;
    const valueForMoney = cost > 0 ? value / cost : null;
    // What is free comes first if it has any value, and last if it does harm.
    const merit = by === "value" ? value : (valueForMoney ?? Math.sign(value) * Number.MAX_VALUE * 0.1);
    return {
      project: { project: id, name, tier, value, cost, valueForMoney },
      level: tier === null ? tiers.length : tiers.indexOf(tier),
      merit: Number(merit.toPrecision(SIGNIFICANT_DIGITS)),
    };
  });
  entries.sort((a, b) => a.level - b.level || b.merit - a.merit || a.project.cost - b.project.cost);
  return entries.map(({ project }) => project);
}
