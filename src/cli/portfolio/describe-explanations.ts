import { describeOutcome } from "../../model/index.js";
import type * as portfolio from "../../portfolio/index.js";
import { describePoints, formatAmount, formatList, formatNumber } from "../../utils/index.js";
import {
  bulletList,
  describeAlternative,
  differenceCell,
  type NameLookup,
  percentCell,
  titledTable,
  valueCell,
} from "./format.js";

export function describeExplanations({ projects, recommended }: portfolio.Explanations, names: NameLookup): string[] {
  const change = (alternative: portfolio.Alternative, preventedBy: portfolio.Condition[]): string =>
    preventedBy.length > 0
      ? `ruled out by: ${preventedBy.map(({ description }) => description).join(" ")}`
      : describeAlternative(alternative, names);
  const isBrief = ({ profile, remedies }: portfolio.ProjectExplanation): boolean => !profile && !remedies;
  return [
    titledTable("Why", ["Project", "Outcome", "Reason"], projects.filter(isBrief), (each) => [
      names.project(each.project),
      describeOutcome(each, names.periods),
      (each.sooner ?? each).reason.summary,
    ]),
    ...projects.filter((each) => !isBrief(each)).flatMap((each) => describeProject(each, names)),
    titledTable(
      "Forcing the opposite",
      ["Project", "Points lost", "What would change"],
      projects,
      ({ project, loss, opposite, preventedBy }) => [
        names.project(project),
        differenceCell(loss, recommended.value),
        change(opposite, preventedBy),
      ],
    ),
    titledTable(
      "Forcing an earlier start",
      ["Project", "Starts", "Points lost", "What would change"],
      projects.flatMap(({ project, start, sooner }) => (start && sooner ? { project, start, ...sooner } : [])),
      ({ project, start, loss, alternative, preventedBy }) => [
        names.project(project),
        names.period(start),
        differenceCell(loss, recommended.value),
        change(alternative, preventedBy),
      ],
    ),
  ];
}

function describeProject(explanation: portfolio.ProjectExplanation, names: NameLookup): string[] {
  const { project, reason, sooner, profile, remedies } = explanation;
  const lines = ({ summary, details }: portfolio.Reason): string[] => [summary, ...details.map((each) => `- ${each}`)];
  const heading = `${names.project(project)}: ${describeOutcome(explanation, names.periods)}`;
  const needs = remedies && [
    ...remedies.costs.map(({ name, description }) => `Cost in ${name}: ${description}`),
    ...remedies.concerns.map(({ name, description }) => `${name}: ${description}`),
  ];
  return [
    [heading, ...(sooner ? lines(sooner.reason) : []), ...lines(reason)].join("\n"),
    ...(profile ? describeProfile(profile) : []),
    remedies && needs ? bulletList(remedies.summary, needs) : "",
  ];
}

function describeProfile(profile: portfolio.ProjectProfile): string[] {
  const { value, costs, rankByValue, rankByValueForMoney, projectCount, scores } = profile;
  const cost = costs.map(
    ({ name, amount, unit }) => formatAmount(amount, unit) + (costs.length > 1 ? ` of ${name}` : ""),
  );
  const ranks = `${formatNumber(rankByValue)} by value and ${formatNumber(rankByValueForMoney)} by value for money`;
  return [
    `On its own it is worth ${describePoints(value)}, and costs ${formatList(cost)}. Of ${formatNumber(projectCount)}, it ranks ${ranks}.`,
    titledTable("Its scores", ["Criterion", "Result", "Score", "Weight", "Points"], scores, (each) => [
      each.name,
      each.result +
        (each.ratings.length > 0
          ? ` (${each.ratings.map(({ rating, count }) => `${count} × ${rating}`).join(", ")})`
          : ""),
      valueCell(each.score),
      percentCell(each.weight),
      valueCell(each.value),
    ]),
  ];
}
