import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useMemo } from "react";
import { OUTCOME_WORDS } from "../../../model/index.js";
import { describePoints, formatAmount, formatCompact, formatNumber, toPoints, truncate } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { Chart, CHART_COLOURS } from "../parts/chart.js";
import { ColourKey } from "./colour-key.js";
import { costHeading, isFunded, type ShownPortfolio, type ShownProject } from "./operations.js";

const HEIGHT = 340;
const MARGIN = { marginTop: 28, marginRight: 16, marginBottom: 40, marginLeft: 44 };
/** Beyond this many projects the dots are small, and none is named. */
const MAX_NAMED_CASE = 150;
const MAX_LABELS = 7;
/** In pixels: a label's height, its distance from its dot, and an estimate of a letter's width. */
const LABEL = { height: 14, gap: 9, letter: 5.8, letters: 26 };

/** In drawing order, so that a funded project is never hidden. */
const KINDS = [
  { outcome: "rejected", colour: CHART_COLOURS.plain, isHollow: true },
  { outcome: "terminated", colour: "var(--mantine-color-red-6)", isHollow: true },
  { outcome: "selected", colour: CHART_COLOURS.strong, isHollow: false },
] as const;

const kindOf = (project: ShownProject): (typeof KINDS)[number]["outcome"] =>
  isFunded(project) ? "selected" : project.outcome === "TERMINATED" ? "terminated" : "rejected";

const pointsOf = ({ value }: ShownProject): number => toPoints(value);
const labelOf = ({ name }: ShownProject): string => truncate(name, LABEL.letters);

function domainOf(values: number[]): [number, number] {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const margin = 0.04 * (most - least) || 1;
  return [least < 0 ? least - margin : 0, most + margin];
}

/** The stopped and the most valuable projects whose names fit beside their dots, clear of every other dot and name. */
function placeLabels(projects: ShownProject[], width: number): { project: ShownProject; side: number }[] {
  const scale =
    ([least, most]: [number, number], size: number) =>
    (at: number) =>
      (size * (at - least)) / (most - least);
  const innerWidth = width - MARGIN.marginLeft - MARGIN.marginRight;
  const xOf = scale(domainOf(projects.map(({ cost }) => cost)), innerWidth);
  const yOf = scale(domainOf(projects.map(pointsOf)), HEIGHT - MARGIN.marginTop - MARGIN.marginBottom);
  const dots = projects.map((project) => ({ project, x: xOf(project.cost), y: yOf(pointsOf(project)) }));
  const taken = dots.map(({ x, y }) => ({ from: x - LABEL.gap / 2, to: x + LABEL.gap / 2, y }));
  const isStopped = ({ project }: { project: ShownProject }): number => Number(project.outcome === "TERMINATED");
  const labels = [];
  for (const { project, x, y } of dots.toSorted((a, b) => isStopped(b) - isStopped(a) || b.y - a.y)) {
    const length = labelOf(project).length * LABEL.letter;
    const place = [
      { side: 1, from: x + LABEL.gap, to: x + LABEL.gap + length, y },
      { side: -1, from: x - LABEL.gap - length, to: x - LABEL.gap, y },
    ].find(
      ({ from, to }) =>
        from >= 0 &&
        to <= innerWidth &&
        !taken.some((other) => Math.abs(other.y - y) < LABEL.height && other.from < to && from < other.to),
    );
    if (place === undefined) continue;
    taken.push(place);
    labels.push({ project, side: place.side });
    if (labels.length === MAX_LABELS) break;
  }
  return labels;
}

export function ValueAgainstCost({ shown: { projects, accounts } }: { shown: ShownPortfolio }): ReactElement {
  const kinds = useMemo(
    () =>
      KINDS.map((kind) => {
        const members = projects.filter((project) => kindOf(project) === kind.outcome);
        return { ...kind, members, label: OUTCOME_WORDS[kind.outcome].word, count: members.length };
      }).filter(({ count }) => count > 0),
    [projects],
  );
  const draw = useCallback(
    (width: number): Plot.PlotOptions => {
      const isSmall = projects.length <= MAX_NAMED_CASE;
      const at = { x: "cost", y: pointsOf };
      const labels = isSmall ? placeLabels(projects, width) : [];
      const names = (side: number): Plot.Markish =>
        Plot.text(
          labels.flatMap((label) => (label.side === side ? label.project : [])),
          { ...at, text: labelOf, dx: side * LABEL.gap, textAnchor: side > 0 ? "start" : "end", fontSize: 11 },
        );
      const title = ({ name, cost, value }: ShownProject): string =>
        `${name}\n${describePoints(value)} for ${formatAmount(cost, accounts[0]?.unit)}`;
      const axis = { tickFormat: formatCompact, tickSize: 0, ticks: 5, labelArrow: false };
      return {
        ...MARGIN,
        x: { ...axis, domain: domainOf(projects.map(({ cost }) => cost)), label: costHeading(accounts) },
        y: { ...axis, domain: domainOf(projects.map(pointsOf)), label: "Points", grid: true },
        marks: [
          Plot.ruleY([0], { stroke: CHART_COLOURS.plain }),
          kinds.map(({ members, colour, isHollow }) =>
            Plot.dot(members, { ...at, r: isSmall ? 5 : 1.5, ...(isHollow ? { stroke: colour } : { fill: colour }) }),
          ),
          names(1),
          names(-1),
          Plot.tip(projects, Plot.pointer({ ...at, title, fill: "var(--mantine-color-body)" })),
        ],
      };
    },
    [projects, accounts, kinds],
  );
  const counts = kinds.map(({ label, count }) => `${label}: ${formatNumber(count)}`).toReversed();
  return (
    <Section title="Value against cost">
      <Chart
        caption="Each dot is a project. Higher and further left is more for the money."
        description={`${counts.join(". ")}. The table of projects has the figures.`}
        height={HEIGHT}
        draw={draw}
      />
      <ColourKey entries={kinds.toReversed()} />
    </Section>
  );
}
