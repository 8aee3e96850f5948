import type { Decimal } from "decimal.js";
import type { Resource } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import type { ColumnValues } from "../formulate/column-map.js";
import type { Formulation } from "../formulate/formulation.js";
import { evaluate, exact } from "../formulate/linear-expression.js";

/** One resource in one period. The three figures that may be null are so for a resource that has only a total. */
export interface PeriodUse {
  period: string;
  name: string;
  budget: number | null;
  /** Left unspent by earlier periods, if the resource has carry-over. */
  carriedIn: number;
  /** Freed by stopping projects, which happens in the first period. */
  salvage: number;
  available: number | null;
  spend: number;
  left: number | null;
}

export function periodUseOf({ theCase, accounts }: Formulation, resource: Resource, values: ColumnValues): PeriodUse[] {
  const charges = accounts.charges(resource.id).filter(({ column }) => values[column]);
  let left: Decimal | undefined;
  return (theCase.periods ?? []).map(({ id, name }, position) => {
    const budget = lookup(resource.budgetByPeriod, id);
    const carriedIn = (resource.carryOver ? left : undefined) ?? exact(0);
    const salvage = position === 0 ? evaluate(accounts.salvage(resource.id), values) : exact(0);
    const available = budget === undefined ? undefined : carriedIn.plus(salvage).plus(budget);
    const spend = charges.reduce((sum, { period, amount }) => (period === position ? sum.plus(amount) : sum), exact(0));
    left = available?.minus(spend);
    return {
      period: id,
      name,
      budget: budget ?? null,
      carriedIn: carriedIn.toNumber(),
      salvage: salvage.toNumber(),
      available: available?.toNumber() ?? null,
      spend: spend.toNumber(),
      left: left?.toNumber() ?? null,
    };
  });
}
