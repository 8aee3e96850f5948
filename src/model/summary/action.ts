import { formatList, formatNumber, pluralise } from "../../utils/index.js";
import { shownOutcome } from "../outcome-words.js";

type Outcome = Parameters<typeof shownOutcome>[0];
type Periods = Parameters<typeof shownOutcome>[1];

/** What to do, in one sentence: "Fund 14 of the 29 projects and stop 1", or "Fund 4 of the 11 projects now and defer 3". */
export function describeAction(projects: readonly Outcome[], periods?: Periods): string {
  const shown = projects.map((project) => shownOutcome(project, periods));
  const count = (...outcomes: typeof shown): number => shown.filter((outcome) => outcomes.includes(outcome)).length;
  const [funded, deferred, stopped] = [count("selected", "continued"), count("deferred"), count("terminated")];
  const all = pluralise(projects.length, "project");
  const share = funded === 0 ? "none" : formatNumber(funded);
  const fund =
    projects.length === 1
      ? `${funded === 1 ? "Fund" : "Do not fund"} the one project`
      : `Fund ${funded === projects.length ? "all" : `${share} of the`} ${all}`;
  return formatList([
    deferred > 0 ? `${fund} now` : fund,
    ...(deferred > 0 ? [`defer ${formatNumber(deferred)}`] : []),
    ...(stopped > 0 ? [`stop ${formatNumber(stopped)}`] : []),
  ]);
}
