// Every number that people read is written here, so that the web app, the report and the command line agree.
// The locale is fixed, so that the text is the same on every machine.

/** With thousands separators, and at most this many decimals. */
export function formatNumber(value: number, decimals = 2): string {
  return value.toLocaleString("en", { maximumFractionDigits: decimals, signDisplay: "negative" });
}

/** With exactly this many decimals, so that a column lines up. */
export function formatFixed(value: number, decimals: number): string {
  return value.toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
}

export function formatSignificant(value: number, digits: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

const withUnit = (number: string, unit?: string | null): string => (unit ? `${number} ${unit}` : number);

/** With every digit, and its unit if it has one. */
export const formatQuantity = (quantity: number, unit?: string): string =>
  withUnit(formatSignificant(quantity, 15), unit);

/** Money, or another resource. A small amount keeps four digits, so that 0.004 M€ never reads as nothing. */
export function formatAmount(amount: number, unit?: string | null): string {
  const number = amount.toLocaleString("en", {
    maximumFractionDigits: 2,
    maximumSignificantDigits: 4,
    roundingPriority: "morePrecision",
    signDisplay: "negative",
  });
  return withUnit(number, unit);
}

/** For an axis: "12K" from 10,000 up. */
export function formatCompact(value: number): string {
  return value.toLocaleString("en", {
    notation: Math.abs(value) >= 1e4 ? "compact" : "standard",
    maximumSignificantDigits: 4,
    signDisplay: "negative",
  });
}

export const formatPercent = (fraction: number, decimals = 0): string => `${formatNumber(fraction * 100, decimals)}%`;

/** With every digit that was typed: 0.125 is "12.5%". */
export const formatExactPercent = (fraction: number): string => `${Number((fraction * 100).toPrecision(12))}%`;

/** How often something happened. Rounding must not turn "nearly always" into always, or "seldom" into never. */
export function formatFrequency(fraction: number): string {
  if (fraction > 0 && fraction < 0.005) return "under 1%";
  return fraction < 1 && fraction >= 0.995 ? "over 99%" : formatPercent(fraction);
}

/** Rounded down, so that only unanimity is 100%. Whatever is no better than chance is 0%. */
export function formatAgreement(agreement: number | null | undefined): string {
  return agreement == null ? "–" : `${Math.max(0, Math.floor(agreement * 100 + 1e-9))}%`;
}

export const AGREEMENT_MEANING =
  "Agreement is 100% when all experts answer alike, and 0% when they agree no more than chance would have them. " +
  "It is measured on the order (which is ahead) and on the size of the differences.";

/** For example "62% on order, 35% on size". Undefined when neither could be measured. */
export function describeAgreement(agreement: { order: number | null; grade: number | null }): string | undefined {
  const parts = [
    ...(agreement.order === null ? [] : [`${formatAgreement(agreement.order)} on order`]),
    ...(agreement.grade === null ? [] : [`${formatAgreement(agreement.grade)} on size`]),
  ];
  return parts.length === 0 ? undefined : parts.join(", ");
}

export const MEGABYTE = 2 ** 20;

export const formatMegabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;

/** In the reader's time zone. */
export function formatDateTime(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** In the reader's time zone, which it names, since a panel may span several. */
export function formatDeadline(iso: string): string {
  const day = { weekday: "long", day: "numeric", month: "long", year: "numeric" } as const;
  return new Date(iso).toLocaleString("en-GB", { ...day, hour: "2-digit", minute: "2-digit", timeZoneName: "short" });
}
