// One account of a resource, which every screen and the report state alike: budget + freed − spending = left.
import { formatAmount, formatQuantity } from "../../utils/index.js";
import { totalOf } from "../periods/amounts.js";

/** Over all periods. */
export interface Account {
  resource: string;
  name: string;
  unit: string | null;
  budget: number;
  /** Freed by stopping projects. Negative when stopping costs money. */
  salvage: number;
  /** With what interactions save or add. */
  spend: number;
  left: number;
}

/** The name for spending less what stopping frees, which is the `cost` of a portfolio in every analysis. */
export const BUDGET_USED = "Budget used";

export interface MoneyTerm {
  /** The first term has none. */
  sign: "" | "+" | "−" | "=";
  label: string;
  /** Without the unit. */
  amount: string;
}

/** Rounds as usual, unless the rounded parts would then miss their rounded total. */
function formatterFor(parts: readonly number[], total: number): (amount: number) => string {
  const rounded = (amount: number): number => Number(formatAmount(amount).replaceAll(",", ""));
  return totalOf(parts.map(rounded)) === rounded(total) ? formatAmount : formatQuantity;
}

export function moneyTerms({ budget, salvage, spend, left }: Account): MoneyTerm[] {
  const format = formatterFor([budget, salvage, -spend], left);
  const term = (sign: MoneyTerm["sign"], label: string, amount: number): MoneyTerm => ({
    sign,
    label,
    amount: format(amount),
  });
  return [
    term("", "budget", budget),
    ...(salvage > 0 ? [term("+", "freed by stopping", salvage)] : []),
    ...(salvage < 0 ? [term("−", "cost of stopping", -salvage)] : []),
    spend < 0 ? term("+", "net income", -spend) : term("−", "spending", spend),
    term("=", "left", left),
  ];
}

/** For example "900 M€ budget + 34 freed by stopping − 933 spending = 1 M€ left". */
export function describeMoney(account: Account): string {
  return moneyTerms(account)
    .map(({ sign, amount, label }) => [sign, amount, (sign === "" || sign === "=") && account.unit, label])
    .flatMap((words) => words.filter(Boolean))
    .join(" ");
}

/** Ties the account to `BUDGET_USED`. Undefined where that is simply the spending. */
export function describeBudgetUsed({ salvage, spend, unit }: Account): string | undefined {
  if (salvage === 0) return undefined;
  const how = salvage > 0 ? "less what stopping frees" : "plus what stopping costs";
  return `${BUDGET_USED}: ${formatAmount(totalOf([spend, -salvage]), unit)}, which is the spending ${how}.`;
}

/** The last rows of a table of funded projects, which lead from the projects' own `costs` to the spending. */
export function spendingRows({ spend }: Pick<Account, "spend">, costs: readonly number[]): [string, string][] {
  const listed = totalOf(costs);
  const together = totalOf([spend, -listed]);
  if (Math.abs(together) <= 1e-14 * Math.abs(listed)) return [["Spending", formatAmount(spend)]];
  const format = formatterFor([listed, together], spend);
  return [
    ["Funded projects, each on its own", format(listed)],
    [together < 0 ? "Saved by doing projects together" : "Extra cost of doing projects together", format(together)],
    ["Spending", format(spend)],
  ];
}
