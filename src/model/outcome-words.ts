/**
 * What people read for a project's outcome, in the app, the report, the commands and the addresses for dashboards.
 * In display order. `word` says what became of a project, and `action` heads a list of what to do.
 */
export const OUTCOME_WORDS = {
  selected: { word: "Funded", action: "Fund" },
  continued: { word: "Continued", action: "Continue" },
  deferred: { word: "Deferred", action: "Defer" },
  terminated: { word: "Stopped", action: "Stop" },
  rejected: { word: "Not funded", action: "Do not fund" },
  screened: { word: "Screened out", action: "Screen out" },
  undecided: { word: "Undecided", action: "Decide on" },
} as const;

/** The API's outcomes, and `deferred`: funded in a plan, with a start after the first period. */
export type ShownOutcome = keyof typeof OUTCOME_WORDS;

export const SHOWN_OUTCOMES = Object.keys(OUTCOME_WORDS) as ShownOutcome[];

type ApiOutcome = Exclude<ShownOutcome, "deferred">;

interface ProjectInPlan {
  /** As the library or as GraphQL spells it. */
  outcome: ApiOutcome | Uppercase<ApiOutcome>;
  start?: string | null;
}

type Periods = readonly { id: string; name: string }[] | null;

export function shownOutcome({ outcome, start }: ProjectInPlan, periods?: Periods): ShownOutcome {
  const plain = outcome.toLowerCase() as ApiOutcome;
  const startsLater = (periods?.findIndex(({ id }) => id === start) ?? 0) > 0;
  return (plain === "selected" || plain === "continued") && startsLater ? "deferred" : plain;
}

/** For example "Funded", "Not funded" or "Deferred to 2028". */
export function describeOutcome(project: ProjectInPlan, periods?: Periods): string {
  const shown = shownOutcome(project, periods);
  const { word } = OUTCOME_WORDS[shown];
  return shown === "deferred" ? `${word} to ${periods?.find(({ id }) => id === project.start)?.name}` : word;
}

type ListOutcome = "funded" | "required" | "reserve" | "undecided";

/** A row of a ranked list. `extra` is the money that a reserve project lacks: null if none would do, undefined if not known. */
export function describeListOutcome(
  { outcome, start, value }: { outcome: ListOutcome | Uppercase<ListOutcome>; start: string | null; value: number },
  extra: number | null | undefined,
  { periods, formatCost }: { periods: Periods; formatCost(amount: number): string },
): string {
  const funded = describeOutcome({ outcome: "selected", start }, periods);
  const notFunded = OUTCOME_WORDS.rejected.word;
  const plain = outcome.toLowerCase() as ListOutcome;
  if (plain === "undecided") return OUTCOME_WORDS.undecided.word;
  if (plain !== "reserve") return plain === "required" ? `${funded}, as a rule needs it` : funded;
  if (extra === undefined) return notFunded;
  if (extra === null) return `${notFunded}: more money would not be enough`;
  if (extra > 0) return `${notFunded}: needs a further ${formatCost(extra)}`;
  return `${notFunded}: ${value > 0 ? "fits in what is left" : "adds no value"}`;
}
