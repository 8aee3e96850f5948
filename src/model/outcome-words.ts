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
  return plain === "selected" && startsLater ? "deferred" : plain;
}

/** For example "Funded", "Not funded" or "Deferred to 2028". */
export function describeOutcome(project: ProjectInPlan, periods?: Periods): string {
  const shown = shownOutcome(project, periods);
  const { word } = OUTCOME_WORDS[shown];
  return shown === "deferred" ? `${word} to ${periods?.find(({ id }) => id === project.start)?.name}` : word;
}
