/** A small amount keeps its digits, so that 0.004 M€ never reads as nothing. */
export function formatAmount(amount: number, unit?: string | null): string {
  const number = amount.toLocaleString("en", {
    maximumFractionDigits: 2,
    maximumSignificantDigits: 4,
    roundingPriority: "morePrecision",
    signDisplay: "negative",
  });
  return unit ? `${number} ${unit}` : number;
}

export function formatMoment(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}
