/** With thousands separators, the same on every machine. */
export function formatNumber(value: number, decimals = 2): string {
  return value.toLocaleString("en", { maximumFractionDigits: decimals, signDisplay: "negative" });
}

export const formatPercent = (share: number, decimals = 0): string => `${formatNumber(share * 100, decimals)}%`;

/** Rounded down, so that a pair never seems to reach a threshold that it misses. */
export function formatAgreement(agreement: number | null | undefined): string {
  return agreement == null ? "–" : `${Math.floor(agreement * 100 + 1e-9)}%`;
}

/** With every digit, and its unit if it has one. */
export function describeQuantity(quantity: number, unit?: string): string {
  const number = quantity.toLocaleString("en", { maximumSignificantDigits: 15 });
  return unit === undefined || unit === "" ? number : `${number} ${unit}`;
}

/** For example "1 project" or "1,200 projects". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

const NAMED_AT_MOST = 8;

/** For example "a, b and c", cut short with "and 12 more". */
export function listed(items: readonly (string | number)[], most = NAMED_AT_MOST): string {
  const shown = items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items;
  return new Intl.ListFormat("en-GB").format(shown.map(String));
}

export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$|\s+$/, "")}…`;
}

/** A name or a cell in a sentence. An id goes through `quote`, which shows it exactly. */
export const quoted = (text: string): string => `“${shortened(text, 80)}”`;
