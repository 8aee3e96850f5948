// A project's own figures, scores, ratings and ranks. It names no rater, so it can go to the project's sponsor.
import {
  alternativeGroups,
  type Concern,
  describeRatedLevel,
  distinctNames,
  isRated,
  levelsNamed,
  type ListRule,
  type Project,
} from "../../../model/index.js";
import { formatAmount, formatNames, groupBy, lookup, sum } from "../../../utils/index.js";
import { performanceOf, type PooledValue, type ValueFunction } from "../../../valuation/index.js";
import { breakdownOf } from "../../interpret/breakdown.js";
import type { ProjectOutcome } from "../../interpret/portfolio.js";
import { rankProjectsBy } from "../ranked-list/order.js";
import type { SharedContext } from "./inquiry.js";
import type { ProjectExplanation, ProjectProfile, ProjectScore, RatingCount } from "./result.js";

/** Works out once what all the profiles share. */
export function profiler(
  { formulation, solution }: SharedContext,
  outcomes: Map<string, ProjectOutcome>,
): (project: Project, explanation: ProjectExplanation) => ProjectProfile {
  const { theCase, partialValues, weights } = formulation;
  const names = distinctNames(theCase.projects);
  const groups = alternativeGroups(theCase);
  const { byInteraction } = breakdownOf(formulation, solution);
  const orderBy = (by: ListRule["by"]): string[] =>
    rankProjectsBy(formulation, { by, fill: "skip", tiers: [] }).map(({ project }) => project);
  const [byValue, byValueForMoney] = [orderBy("value"), orderBy("value-for-money")];

  function scoresOf(project: Project): ProjectScore[] {
    const scores = partialValues.projects[theCase.projects.findIndex(({ id }) => id === project.id)] ?? [];
    return partialValues.valueFunctions.map((valueFunction, position) => {
      const { concern } = valueFunction;
      const pooled = partialValues.pooled.get(project.id)?.get(concern.id);
      const [weight = 0, score = 0] = [weights[position], scores[position]];
      return {
        concern: concern.id,
        name: concern.name,
        weight,
        score,
        value: weight * score,
        result: pooled ? describePooled(valueFunction, pooled) : describePerformance(valueFunction, project),
        agreed: isRated(concern) && pooled === undefined,
        ratings: pooled ? countRatings(concern, pooled) : [],
      };
    });
  }

  return (project, { reason, opposite, sooner }) => {
    const { id } = project;
    const own = groups.filter(({ projects }) => projects.includes(id));
    const alternatives = [...new Set(own.flatMap(({ projects }) => projects))].filter((other) => other !== id);
    const mentioned = [
      ...alternatives,
      ...[reason, ...(sooner ? [sooner.reason] : [])].flatMap(({ causes }) =>
        causes.flatMap(({ projects }) => projects),
      ),
      ...[opposite, ...(sooner ? [sooner.alternative] : [])].flatMap(({ enter, leave, moved = [] }) => [
        ...enter,
        ...leave,
        ...moved.map((move) => move.project),
      ]),
    ];
    return {
      description: project.description ?? null,
      code: project.code ?? null,
      costs: theCase.resources.map(({ id: resource, name, unit = null }) => ({
        resource,
        name,
        unit,
        amount: lookup(project.cost, resource) ?? 0,
      })),
      value: outcomes.get(id)?.value ?? 0,
      terminationValue: outcomes.get(id)?.terminationValue ?? null,
      rankByValue: byValue.indexOf(id) + 1,
      rankByValueForMoney: byValueForMoney.indexOf(id) + 1,
      projectCount: theCase.projects.length,
      scores: scoresOf(project),
      interactions: byInteraction.filter(({ projects }) => projects.includes(id)),
      alternatives,
      mentioned: [...new Set([id, ...mentioned])].flatMap((other) => {
        const outcome = outcomes.get(other);
        return outcome ? { ...outcome, name: names.get(other) ?? other } : [];
      }),
      periods: theCase.periods ?? [],
    };
  };
}

function describePerformance({ concern, measure }: ValueFunction, project: Project): string {
  const performance = performanceOf(project, concern.id);
  if (typeof performance === "string") return describeRatedLevel(concern, performance);
  const amount = formatAmount(measure(performance) ?? 0, concern.unit);
  return concern.kind === "equivalent"
    ? `${amount} (equivalent)`
    : concern.kind === "npv"
      ? `${amount} (present value)`
      : amount;
}

/** Pooling leaves rounding residue of about this size, against the values of the levels. */
const SAME_VALUE = 1e-12;

function describePooled({ concern, value }: ValueFunction, pooled: PooledValue): string {
  const named = new Set(pooled.ratings.flatMap(({ level }) => levelsNamed(level)));
  const rising = concern.levels.toReversed().sort((one, other) => value(one.id) - value(other.id));
  const same = rising.filter(({ id }) => Math.abs(value(id) - pooled.value) <= SAME_VALUE);
  const level = same.find(({ id }) => named.has(id)) ?? same[0];
  if (level !== undefined) return level.name;
  const above = rising.findIndex(({ id }) => value(id) > pooled.value);
  return `Between ${formatNames(rising.slice(above - 1, above + 1).map(({ name }) => name))}`;
}

/** The best first. */
function countRatings(concern: Concern, { ratings }: PooledValue): RatingCount[] {
  const meanPosition = (levels: string[]): number =>
    sum(levels.map((level) => concern.levels.findIndex(({ id }) => id === level))) / levels.length;
  const ordered = ratings.toSorted((a, b) => meanPosition(levelsNamed(a.level)) - meanPosition(levelsNamed(b.level)));
  const alike = groupBy(ordered, ({ level }) => describeRatedLevel(concern, level));
  return [...alike].map(([rating, { length }]) => ({ rating, count: length }));
}
