// What a portfolio delivers in real units, beside other ways to choose, as the table that the app and the report show.
import { formatAmount, formatNumber, formatPoints, formatShareOfTotal } from "../../utils/index.js";

/** A criterion whose figures add up over projects. */
export interface TotalledConcern {
  concern: string;
  name: string;
  unit: string | null;
  moreIsBetter: boolean;
}

export interface Delivery {
  /** A column's heading, such as "Funding by rank". */
  title: string;
  /** What the heading means, as a sentence. */
  note: string | null;
  funded: number;
  /** In the first resource. Null for a decision that counted in another. */
  spend: number | null;
  /** Null for an earlier decision, since its points rest on other judgments. */
  value: number | null;
  /** One for each totalled concern. Null where an earlier decision did not measure it in the same way. */
  totals: (number | null)[];
}

export interface DeliveryCell {
  text: string;
  /** Against the first column, such as "-12%". */
  change?: string;
  /** Set with `change`, except where neither way is better. */
  isBetter?: boolean;
}

export interface DeliveryRow {
  label: string;
  unit: string | null;
  /** Set for a criterion on which less is better. */
  hint?: string;
  /** One for each delivery. */
  cells: DeliveryCell[];
}

/** Totals that differ by less than this fraction are the same but for rounding. */
const TOLERANCE = 1e-9;

function cellsOf(
  amounts: (number | null)[],
  format: (amount: number) => string,
  moreIsBetter?: boolean,
): DeliveryCell[] {
  const [first = null] = amounts;
  return amounts.map((amount) => {
    if (amount === null) return { text: "–" };
    const text = format(amount);
    if (first === null || moreIsBetter === undefined || Math.abs(amount - first) <= TOLERANCE * Math.abs(first)) {
      return { text };
    }
    const isMore = amount > first;
    const share = formatShareOfTotal(Math.abs(amount - first), first);
    const change = [share, isMore ? "more" : "less"].filter(Boolean).join(" ");
    return { text, change, isBetter: isMore === moreIsBetter };
  });
}

/** Decimals say nothing of a total in the hundreds. */
const formatTotal = (total: number): string => (Math.abs(total) >= 100 ? formatNumber(total, 0) : formatAmount(total));

/** `money` is the first resource. The first delivery is the portfolio that the others are compared with. */
export function deliveryRows(
  { totalled, deliveries }: { totalled: readonly TotalledConcern[]; deliveries: readonly Delivery[] },
  money: { unit?: string | null },
): DeliveryRow[] {
  const column = (pick: (delivery: Delivery) => number | null): (number | null)[] => deliveries.map(pick);
  return [
    ...totalled.map(({ name, unit, moreIsBetter }, index) => ({
      label: name,
      unit,
      ...(!moreIsBetter && { hint: "less is better" }),
      cells: cellsOf(
        column(({ totals }) => totals[index] ?? null),
        formatTotal,
        moreIsBetter,
      ),
    })),
    {
      label: "Projects funded",
      unit: null,
      cells: cellsOf(
        column(({ funded }) => funded),
        formatNumber,
      ),
    },
    {
      label: "Spending",
      unit: money.unit ?? null,
      cells: cellsOf(
        column(({ spend }) => spend),
        formatAmount,
      ),
    },
    {
      label: "Value",
      unit: "points",
      cells: cellsOf(
        column(({ value }) => value),
        formatPoints,
        true,
      ),
    },
  ];
}
