export function formatNumber(value: number, decimals = 2): string {
  return value.toLocaleString("en", { maximumFractionDigits: decimals, signDisplay: "negative" });
}

export function formatAmount(amount: number, unit?: string | null): string {
  return unit ? `${formatNumber(amount)} ${unit}` : formatNumber(amount);
}

export function formatPercent(share: number, decimals = 0): string {
  return `${formatNumber(share * 100, decimals)}%`;
}

export function formatMoment(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** For example "1 project" or "12,000 projects". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}
