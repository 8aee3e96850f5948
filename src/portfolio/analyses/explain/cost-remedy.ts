/**
 * The highest cost at which a project would be funded, by branch and bound on intervals of its cost. Plain bisection
 * would not do: a cheaper project does less to meet a minimum share, so a lower cost can fail where a higher one works.
 */
import { phasingForCost, type Project, type Resource } from "../../../model/index.js";
import { formatAmount, formatFrequency, lookup } from "../../../utils/index.js";
import type { SelectionRow } from "../../engine/index.js";
import { type Formulation, reformulate } from "../../formulate/formulation.js";
import { exact } from "../../formulate/linear-expression.js";
import type { FundingTest } from "./funding-test.js";
import type { CostRemedy } from "./result.js";

/** Costs are tried to this many significant digits of the present one. */
const COST_DIGITS = 4;

export async function findCostRemedy(test: FundingTest, project: Project, resource: Resource): Promise<CostRemedy> {
  const { formulation } = test.context;
  const current = exact(lookup(project.cost, resource.id) ?? 0);
  const step = exact(10).pow(current.e + 1 - COST_DIGITS);
  const costAt = (index: number): number => step.times(index).toNumber();
  const at = (index: number): Formulation => withCost(formulation, project, resource.id, costAt(index));
  const timeouts = test.timeouts;

  async function highestBetween(low: number, high: number): Promise<number | undefined> {
    const hopeful = low === high ? at(low) : mostFavourable(at(low), at(high), project.id, resource.id);
    if (!(await test.passes(hopeful))) return undefined;
    if (low === high) return low;
    const middle = Math.floor((low + high) / 2);
    return (await highestBetween(middle + 1, high)) ?? highestBetween(low, middle);
  }

  const index = test.hasGivenUp() ? undefined : await highestBetween(0, current.div(step).ceil().toNumber() - 1);
  const remedy = {
    resource: resource.id,
    name: resource.name,
    current: current.toNumber(),
    cost: index === undefined ? null : costAt(index),
    step: step.toNumber(),
    exact: test.timeouts === timeouts,
  };
  return { ...remedy, description: describe(remedy, resource.unit) };
}

function describe({ cost, current, exact: isExact }: Omit<CostRemedy, "description">, unit?: string): string {
  if (cost === null) return isExact ? "No lower cost would do, not even zero." : "Not established in the time.";
  const saving = formatFrequency(1 - cost / current);
  const amount = `${formatAmount(cost, unit)}, which is ${saving} less`;
  return isExact ? `${amount}.` : `${amount}, is enough. Time ran out before a higher cost was ruled out.`;
}

function withCost(formulation: Formulation, project: Project, resource: string, amount: number): Formulation {
  const { theCase } = formulation;
  const cost = Object.fromEntries([...Object.entries(project.cost), [resource, amount]]);
  const changed = { ...project, cost, ...(project.phasing && { phasing: phasingForCost(project.phasing, cost) }) };
  const projects = theCase.projects.map((each) => (each.id === project.id ? changed : each));
  return reformulate(formulation, { theCase: { ...theCase, projects } });
}

/** A relaxation of every cost between two. All rows on a resource are upper bounds, so it takes the lesser coefficients. */
function mostFavourable(low: Formulation, high: Formulation, project: string, resource: string): Formulation {
  const own = low.columns.startColumns(project).map(({ column }) => column);
  const coefficient = ({ terms }: SelectionRow, column: number): ReturnType<typeof exact> =>
    terms.reduce((total, [each, amount]) => (each === column ? total.plus(amount) : total), exact(0));
  const lesser = (row: SelectionRow, other: SelectionRow): SelectionRow => ({
    ...row,
    terms: [
      ...row.terms.filter(([column]) => !own.includes(column)),
      ...own.map((column) => {
        const [one, another] = [coefficient(row, column), coefficient(other, column)];
        return [column, one.lt(another) ? one : another] as const;
      }),
    ],
  });
  const constraints = low.constraints.map((constraint, position) =>
    constraint.resource === resource
      ? {
          ...constraint,
          rows: constraint.rows?.map((row, at) => lesser(row, high.constraints[position]?.rows?.[at] ?? row)),
        }
      : constraint,
  );
  return { ...low, constraints };
}
