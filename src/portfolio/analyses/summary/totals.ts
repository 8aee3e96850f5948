// A portfolio's totals in each concern's own unit. See docs/analysis.md, "What it delivers".
import { type Concern, type Performance, type TotalledConcern, typesMatrixId } from "../../../model/index.js";
import { indexById, sum } from "../../../utils/index.js";
import { performanceChanges, performanceIfStopped, performanceOf, scalesOf } from "../../../valuation/index.js";
import type { Solution } from "../../formulate/column-map.js";
import type { Formulation } from "../../formulate/formulation.js";

/**
 * A plain quantity may be a percentage, a year or a rating, so it adds up only if the case says so. Present values add
 * up, and so do quantities by type, unless the types pull in opposite ways.
 */
function addsUp({ matrices }: Formulation, { id, kind, unit, addsUp: declared }: Concern): boolean {
  if (kind === "qualitative") return false;
  if (declared !== undefined || kind !== "equivalent") return declared ?? kind === "npv";
  const factors = scalesOf(matrices).get(typesMatrixId(id)) ?? [];
  return unit !== undefined && factors.every(({ score }) => score >= 0);
}

export function totalledConcerns(formulation: Formulation): TotalledConcern[] {
  return formulation.theCase.concerns
    .filter((concern) => addsUp(formulation, concern))
    .map(({ id, name, unit = null, levels }) => ({
      concern: id,
      name,
      unit,
      moreIsBetter: (levels[0]?.at ?? 0) >= (levels.at(-1)?.at ?? 0),
    }));
}

/**
 * What the funded projects, their interactions and the stops change, against doing nothing. Quantities by type count in
 * full, without their factors. Null for a concern that the case lacks, or on which some figure is not in its unit.
 */
export function totalOn(formulation: Formulation, solution: Solution, concernId: string): number | null {
  const { theCase, columns, interactions, partialValues, firstResource } = formulation;
  const valueFunction = partialValues.valueFunctions.find(({ concern }) => concern.id === concernId);
  if (valueFunction === undefined) return null;
  const { concern, measure } = valueFunction;
  const amountOf = (performance: Performance | undefined): number => {
    if (performance === undefined) return 0;
    if (concern.kind !== "equivalent") return measure(performance) ?? NaN;
    // A plain number is in equivalent units, which are not real ones.
    return typeof performance === "object" ? sum(Object.values(performance)) : performance === 0 ? 0 : NaN;
  };
  const baseline = amountOf(concern.baseline);
  const values = columns.valuesOf(solution);
  const ofProjects = theCase.projects.map((project) => {
    const performance = columns.isSelected(project.id, values)
      ? performanceOf(project, concern.id)
      : project.ongoing && performanceIfStopped(project.ongoing, concern, firstResource.id);
    return performance === undefined ? 0 : amountOf(performance) - baseline;
  });
  const projects = indexById(interactions.length > 0 ? theCase.projects : []);
  const ofInteractions = interactions
    .filter(({ id }) => columns.appliedAt(id, values) !== undefined)
    .flatMap((interaction) => performanceChanges(interaction, concern.id, projects))
    .map(({ before, after }) => amountOf(after) - amountOf(before));
  const total = sum(ofProjects) + sum(ofInteractions);
  return Number.isNaN(total) ? null : total;
}
