import { Group, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { Score } from "../../../../client/index.js";
import { describeScore, nameOf, type WordedMatrix } from "../../../matrix/index.js";
import { HorizontalScroll } from "../../parts.js";
import { campName } from "../common/words.js";
import classes from "./topic.module.css";
import type { Scales } from "./use-scales.js";

/** Dots are spread over this many lanes, so that experts who agree can still be counted. */
const LANES = 4;

export const scoreIn = (scale: Score[], id: string): number | undefined =>
  scale.find(({ element }) => element === id)?.score;

export function formatScoreIn(matrix: WordedMatrix, scale: Score[], element: string): string {
  const score = scoreIn(scale, element);
  return score === undefined ? "–" : describeScore(matrix, score);
}

/** Camps differ in shape as well as colour. Without a camp, it is the plain dot of an expert. */
export function CampMark({ camp }: { camp?: number }): ReactElement {
  return <span className={classes.mark} data-camp={camp} aria-hidden />;
}

interface ScaleChartProps {
  matrix: WordedMatrix;
  order: string[];
  scales: Scales;
  proposed: Score[];
  /** Left out while the proposal is in use. */
  agreed?: Score[];
}

/** A dot plot of the experts' scales, with the figures of the proposal, the average and each camp beside it. */
export function ScaleChart({ matrix, order, scales, proposed, agreed = [] }: ScaleChartProps): ReactElement {
  const { average, camps } = scales;
  const experts = scales.experts.filter(({ weight }) => weight > 0);
  const columns = [
    ...(agreed.length > 0 ? [{ name: "Agreed", scale: agreed }] : []),
    { name: "Proposal", scale: proposed },
    { name: "Average", scale: average },
    ...camps.map(({ scale }, index) => ({ name: campName(index), scale })),
  ];
  const all = [...columns, ...experts].flatMap(({ scale }) => scale.map(({ score }) => score));
  const least = Math.min(0, ...all);
  const span = Math.max(...all) - least || 1;
  const left = (score: number): string => `${(100 * (score - least)) / span}%`;
  const campOf = (expert: string): number | undefined =>
    camps.length === 0 ? undefined : camps.findIndex((camp) => camp.experts.includes(expert));

  const plot = (element: string): ReactElement => {
    const dots = experts
      .flatMap(({ expert, scale }) => {
        const score = scoreIn(scale, element);
        return score === undefined ? [] : [{ expert, score }];
      })
      .sort((one, other) => one.score - other.score);
    const line = (scale: Score[], className: string | undefined): ReactElement | null => {
      const score = scoreIn(scale, element);
      return score === undefined ? null : <span className={className} style={{ left: left(score) }} />;
    };
    return (
      <div className={classes.track} aria-hidden>
        {dots.map(({ expert, score }, index) => (
          <span
            key={expert}
            className={classes.mark}
            data-camp={campOf(expert)}
            style={{ left: left(score), top: `${(100 * ((index % LANES) + 1)) / (LANES + 1)}%` }}
          />
        ))}
        {line(average, classes.average)}
        {line(proposed, classes.proposal)}
      </div>
    );
  };

  return (
    <>
      <HorizontalScroll label="Scales side by side">
        <table className={classes.chart}>
          <thead>
            <tr>
              <td />
              <td className={classes.plot} />
              {columns.map(({ name }) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {order.map((element) => (
              <tr key={element}>
                <th scope="row">{nameOf(matrix, element)}</th>
                <td className={classes.plot}>{plot(element)}</td>
                {columns.map(({ name, scale }) => (
                  <td key={name}>{formatScoreIn(matrix, scale, element)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </HorizontalScroll>
      <Group gap="md" fz="xs" c="dimmed" visibleFrom="sm" style={{ rowGap: 2 }}>
        {camps.length === 0 && (
          <Text inherit>
            <CampMark /> An expert
          </Text>
        )}
        {camps.map((_, index) => (
          <Text key={index} inherit>
            <CampMark camp={index} /> {campName(index)}
          </Text>
        ))}
        <Text inherit>
          <span className={classes.proposal} /> Proposal
        </Text>
        <Text inherit>
          <span className={classes.average} /> Average
        </Text>
      </Group>
    </>
  );
}
