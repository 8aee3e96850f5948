import { formatNumber, type Resource } from "../../model/index.js";

export const withMinus = (text: string): string => text.replace("-", "−");

export const percent = (share: number): string => withMinus(`${(share * 100).toFixed(1)}%`);

/** In full, since a board signs for these. */
export function amount(value: number, { unit }: Pick<Resource, "unit"> = {}): string {
  const number = value.toLocaleString("en", {
    maximumFractionDigits: 2,
    maximumSignificantDigits: 4,
    roundingPriority: "morePrecision",
    signDisplay: "negative",
  });
  return withMinus(number) + (unit ? `\u00a0${unit}` : "");
}

/** For an axis. */
export const compact = (value: number): string =>
  withMinus(
    value.toLocaleString("en", {
      notation: Math.abs(value) >= 1e4 ? "compact" : "standard",
      maximumSignificantDigits: 4,
      signDisplay: "negative",
    }),
  );

/** One number of decimals for all values, so that columns line up, and enough that no real loss reads as 0. */
export function valueFormat(values: number[]): (value: number) => string {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const decimals = values.every(Number.isInteger) ? 0 : Math.min(10, Math.max(0, 2 - Math.floor(Math.log10(largest))));
  const fixed = new Intl.NumberFormat("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
  return (value) => {
    const tiny = Math.abs(value) < 0.5 / 10 ** decimals && Math.abs(value) > largest * 1e-9;
    return withMinus(tiny ? value.toLocaleString("en", { maximumSignificantDigits: 1 }) : fixed.format(value));
  };
}

/** Names often hold commas, so a dot divides them. */
export function dotted(names: string[], most: number): string {
  const rest = names.length - most;
  return (rest > 1 ? [...names.slice(0, most), `${formatNumber(rest)} more`] : names).join("\u00a0· ");
}
