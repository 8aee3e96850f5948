import { OUTCOME_WORDS, type Period, shownOutcome } from "../../model/index.js";
import type { ProjectOutcome } from "../../portfolio/index.js";
import { toPoints } from "../../utils/index.js";

/** How a table writes value and outcomes. */
export interface Notation {
  /** The word in headings, as in "Points if stopped". */
  noun: string;
  overall: string;
  value(value: number | null | undefined): number | undefined;
  outcome(project: ProjectOutcome, periods: Period[]): string;
}

/** For the workbook and its CSV files, which programs have read since release 1.0.0. */
export const API_NOTATION: Notation = {
  noun: "Value",
  overall: "Overall value",
  value: (value) => value ?? undefined,
  outcome: ({ outcome }) => outcome,
};

/** For dashboards, which stand beside the app and the report. */
export const SCREEN_NOTATION: Notation = {
  noun: "Points",
  overall: "Points",
  value: (value) => (value == null ? undefined : toPoints(value)),
  outcome: (project, periods) => OUTCOME_WORDS[shownOutcome(project, periods)].word,
};
