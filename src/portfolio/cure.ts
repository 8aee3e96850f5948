import { Decimal } from "decimal.js";
import type { Resource } from "../model/index.js";
import { chosenIn } from "./choice.js";
import type { SelectionRow } from "./engine/index.js";
import { amountOf, atMost, type Form, formOf, minimising, minus, times } from "./forms.js";
import { columnsOf, type Model, problemOf, varied } from "./model.js";
import type { Search } from "./search.js";
import { withBudgets } from "./what-if.js";

export interface Increase {
  resource: string;
  name: string;
  unit: string | null;
  extra: number;
  /** The budget with the extra. */
  budget: number;
}

/** Increases that together make an infeasible case feasible. */
export interface Cure {
  increases: Increase[];
}

/** The least increase of each budget that is enough by itself, or else one of several budgets together. */
export async function findCures(search: Search, model: Model): Promise<Cure[]> {
  const { resources } = model.theCase;
  const alone = await search.each("Looking for a budget that is enough", resources, (resource) =>
    leastIncrease(search, model, resource, []),
  );
  const cures = alone.flatMap((increase) => (increase === undefined ? [] : [{ increases: [increase] }]));
  if (cures.length > 0 || resources.length === 1) return cures;

  // Each budget in turn rises as little as it can while the later ones are still open, so none can then be lowered.
  const increases: Increase[] = [];
  for (const [index, resource] of resources.entries()) {
    const budgets = increases.map((increase) => ({ resource: increase.resource, amount: increase.budget }));
    const raised = varied(model, { theCase: withBudgets(model.theCase, { budgets }) });
    const increase = await leastIncrease(search, raised, resource, resources.slice(index + 1));
    if (increase === undefined) return [];
    if (increase.extra > 0) increases.push(increase);
  }
  return [{ increases }];
}

/** The amount `form / divisor`, kept apart so that comparing two of them stays exact. */
interface Ratio {
  form: Form;
  divisor: number;
}

const notAbove = (one: Ratio, other: Ratio): SelectionRow =>
  atMost(times(one.form, other.divisor), times(other.form, one.divisor));

/**
 * What a portfolio needs of the amount available. More is not always better: a minimum share caps it.
 * A portfolio fits some larger budget exactly when no floor is above a ceiling.
 */
function limitsOf({ accounts, theCase }: Model, resource: Resource): { floors: Ratio[]; ceilings: Ratio[] } {
  const shares = (end: "min" | "max"): Ratio[] =>
    theCase.rules.flatMap((rule) =>
      rule.kind === "share" && rule.resource === resource.id && rule[end] !== undefined
        ? [{ form: accounts.spend(resource.id, rule.tag), divisor: rule[end] }]
        : [],
    );
  const plain = [accounts.available(resource), accounts.spend(resource.id)].map((form) => ({ form, divisor: 1 }));
  return { floors: [...plain, ...shares("max")], ceilings: shares("min") };
}

function openRows(model: Model, resource: Resource): SelectionRow[] {
  const { floors, ceilings } = limitsOf(model, resource);
  return floors.flatMap((floor) =>
    floor.divisor === 0 ? [atMost(floor.form, formOf([]))] : ceilings.map((ceiling) => notAbove(floor, ceiling)),
  );
}

/** The budget needed is the highest floor, so each floor is minimised among the portfolios where it is the highest. */
async function leastIncrease(
  search: Search,
  model: Model,
  resource: Resource,
  alsoOpen: Resource[],
): Promise<Increase | undefined> {
  const { id, name, unit = null, budget = 0 } = resource;
  const open = [resource, ...alsoOpen];
  const constraints = model.constraints.filter((constraint) => !open.some((each) => each.id === constraint.resource));
  const rows = open.flatMap((each) => openRows(model, each));
  const { floors } = limitsOf(model, resource);
  const needs: Decimal[] = [];
  for (const floor of floors.filter(({ divisor }) => divisor > 0)) {
    if (!search.hasTime()) break;
    const need = minus(floor.form, times(model.accounts.freed(id), floor.divisor));
    const highest = floors.filter((other) => other !== floor).map((other) => notAbove(other, floor));
    const problem = problemOf({ ...model, constraints, objective: minimising(need) }, [...rows, ...highest]);
    const chosen = chosenIn(await search.solve(problem, { tieBreak: need.terms, share: 1 / 3 }));
    if (chosen !== undefined) needs.push(amountOf(need, columnsOf(model, chosen)).dividedBy(floor.divisor));
  }
  if (needs.length === 0) return undefined;
  const least = needs.reduce((one, other) => (other.lt(one) ? other : one));
  // Rounded up, so that the number as printed is enough.
  const enough = least.eq(budget) ? least : least.toSignificantDigits(15, Decimal.ROUND_CEIL);
  return { resource: id, name, unit, extra: enough.minus(budget).toNumber(), budget: enough.toNumber() };
}
