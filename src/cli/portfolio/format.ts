import {
  type Case,
  describeOverride,
  distinctNames,
  type ListRule,
  matricesOf,
  type MatrixOutline,
  type Period,
  swapLines,
  type WhatIf,
} from "../../model/index.js";
import type { Alternative, Choice, Override, Swap } from "../../portfolio/index.js";
import {
  describePoints,
  formatChange,
  formatDifference,
  formatNumber,
  formatPercent,
  formatPoints,
  formatQuantity,
  pluralise,
} from "../../utils/index.js";
import { table } from "../output.js";

/** Gives the name for an id, or the id itself when the case does not have it. */
export type NameLookup = Record<"project" | "concern" | "expert" | "matrix" | "period", (id: string) => string> & {
  /** The name of the resource that costs are in, where there are others to mistake it for. */
  costResource?: string;
  periods: Period[];
  matrixKind(id: string): MatrixOutline["kind"];
};

export function nameLookupOf(theCase: Case): NameLookup {
  const { projects, concerns, panel, resources, periods = [] } = theCase;
  const namer = (named: { id: string; name: string }[]): ((id: string) => string) => {
    const names = new Map(named.map(({ id, name }) => [id, name]));
    return (id) => names.get(id) ?? id;
  };
  const matrices = matricesOf(theCase);
  return {
    project: namer([...distinctNames(projects)].map(([id, name]) => ({ id, name }))),
    period: namer(periods),
    periods,
    costResource: resources.length > 1 ? resources[0]?.name : undefined,
    concern: namer(concerns),
    expert: namer(panel),
    matrix: namer(matrices),
    matrixKind: (id) => matrices.find((each) => each.id === id)?.kind ?? "levels",
  };
}

/** A heading for amounts of the first resource. */
export const costHeading = (heading: string, { costResource }: NameLookup): string =>
  costResource === undefined ? heading : `${heading} (${costResource})`;

export const valueCell = (value: number | null): string => (value === null ? "-" : formatPoints(value));

/** A loss or a gain, with its percentage of the total. Under a time limit, a loss can turn out negative. */
export function differenceCell(difference: number | null, total: number | null): string {
  if (difference === null) return "-";
  return (difference < 0 ? formatChange : formatDifference)(difference, total);
}

export const amountCell = (amount: number | null): string => (amount === null ? "-" : formatQuantity(amount));

export const percentCell = (share: number | null): string => (share === null ? "-" : formatPercent(share, 1));

export function describeChoice(
  { status, value, bound, cost, selected, starts, terminated }: Choice,
  { costResource }: NameLookup,
  overridden: boolean,
): string {
  if (status === "infeasible") return "No portfolio meets all the rules.";
  if (status === "unknown") return "Time ran out before any portfolio was found.";
  const [proven, unproven] = overridden
    ? ["proven for this what-if only", "not proven: with the override the most possible is"]
    : ["proven optimal", "not proven: none is worth more than"];
  const proof = status === "optimal" ? proven : `${unproven} ${describePoints(bound ?? 0)}`;
  const stopped = terminated.length > 0 ? `, stops ${formatNumber(terminated.length)}` : "";
  const projects = pluralise(selected.length, "project");
  const best = `The best ${starts ? "plan" : "portfolio"}${status === "optimal" ? "" : " found"}${overridden ? " with the what-if's override" : ""}`;
  const amount = `${amountCell(cost)}${costResource === undefined ? "" : ` of “${costResource}”`}`;
  const needs = starts
    ? `takes ${amount} over all periods`
    : costResource
      ? `needs ${amount}`
      : `needs a budget of ${amount}`;
  return `${best} is worth ${describePoints(value ?? 0)} (${proof}). It funds ${projects}${stopped} and ${needs}.`;
}

export function describeOverrideCost(
  override: Override | null,
  names: NameLookup,
  decided: { whatIf?: WhatIf; list?: ListRule },
): string {
  if (override === null) return "";
  const wording = { ...names, whatIf: decided.whatIf, byList: decided.list !== undefined };
  return describeOverride(override, wording)
    .map(([label, text]) => `${label}: ${text}`)
    .join("\n");
}

const MAX_NAMES_IN_A_CELL = 15;

export function listCell(names: string[]): string {
  const rest = names.length - MAX_NAMES_IN_A_CELL;
  const shown = names.slice(0, MAX_NAMES_IN_A_CELL).map((name) => (/[,;]/.test(name) ? `“${name}”` : name));
  return shown.join(", ") + (rest > 0 ? ` and ${formatNumber(rest)} more` : "");
}

export function describeSwap(swap: Swap, names: NameLookup): string {
  return (
    swapLines(swap, names)
      .map(([word, projects]) => `${word}: ${listCell(projects)}`)
      .join("; ") || "no change"
  );
}

export function describeAlternative(alternative: Swap & Pick<Alternative, "status">, names: NameLookup): string {
  if (alternative.status === "infeasible") return "infeasible";
  if (alternative.status === "unknown") return "none found in time";
  return describeSwap(alternative, names) + (alternative.status === "feasible" ? " (not proven)" : "");
}

const MAX_ROWS = 300;

/** Breaks each line at spaces, so that it is at most 64 characters wide. */
const wrapCell = (cell: string): string => cell.replace(/(?=.{65})(.{1,64}) /g, "$1\n");

/** A titled table, or nothing without rows. */
export function titledTable<T>(title: string, head: string[], items: readonly T[], row: (item: T) => string[]): string {
  if (items.length === 0) return "";
  const rest = items.length - MAX_ROWS;
  const more = rest > 0 ? `\n… and ${formatNumber(rest)} more. --json lists them all.` : "";
  return `${title}\n${table(
    head,
    items.slice(0, MAX_ROWS).map((item) => row(item).map(wrapCell)),
  )}${more}`;
}

export function bulletList(title: string, lines: string[]): string {
  return lines.length === 0 ? "" : [title, ...lines.map((line) => `- ${line}`)].join("\n");
}
