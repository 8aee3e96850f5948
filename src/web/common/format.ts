import { formatNumber } from "../../model/index.js";

export function formatAmount(amount: number, unit?: string | null): string {
  return unit ? `${formatNumber(amount)} ${unit}` : formatNumber(amount);
}

export function formatMoment(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** Rounded down, so that a pair never seems to reach a threshold that it misses. */
export function formatAgreement(agreement: number | null | undefined): string {
  return agreement == null ? "–" : `${Math.floor(agreement * 100 + 1e-9)}%`;
}
