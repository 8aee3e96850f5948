import { formatNumber } from "../../model/index.js";

export function formatAmount(amount: number, unit?: string | null): string {
  return unit ? `${formatNumber(amount)} ${unit}` : formatNumber(amount);
}

export function formatMoment(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}
