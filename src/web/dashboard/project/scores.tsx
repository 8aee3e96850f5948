import { Table, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { formatFixed, formatNumber, formatPoints, formatPointsChange, pluralise, sum } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import type { Profile } from "./operations.js";
import classes from "./project.module.css";

function describeRatings({ agreed, ratings }: Profile["scores"][number]): string | undefined {
  if (agreed) return "The agreed rating";
  if (ratings.length === 0) return undefined;
  const counts = ratings.map(({ rating, count }) => `${formatNumber(count)} × ${rating}`);
  return `${pluralise(sum(ratings.map(({ count }) => count)), "rating")}: ${counts.join(", ")}`;
}

/** The project's result, ratings and points on each criterion. */
export function Scores({ profile: { scores, value, interactions } }: { profile: Profile }): ReactElement {
  const values = [0, ...scores.map((each) => each.value)];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const percent = (length: number): string => `${(100 * length) / (most - least || 1)}%`;
  return (
    <Section
      title="Its scores"
      lead="A score is what the project adds on a criterion, against not doing it. Its points are the score times the weight."
    >
      <Table aria-label="Its scores" className={classes.table}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Criterion</Table.Th>
            <Table.Th ta="right">Score</Table.Th>
            <Table.Th ta="right">Weight</Table.Th>
            <Table.Th ta="right">Points</Table.Th>
            <Table.Td className={classes.barCell} aria-hidden />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {scores.map((score) => (
            <Table.Tr key={score.concern}>
              <Table.Th scope="row">
                {score.name}:{" "}
                <Text span inherit fw={620}>
                  {score.result}
                </Text>
                <div className={classes.note}>{describeRatings(score)}</div>
              </Table.Th>
              <Table.Td ta="right">{formatPoints(score.score)}</Table.Td>
              <Table.Td ta="right">{formatFixed(100 * score.weight, 1)}%</Table.Td>
              <Table.Td ta="right">{formatPoints(score.value)}</Table.Td>
              <Table.Td className={classes.barCell} aria-hidden>
                <div
                  className={classes.bar}
                  data-negative={score.value < 0 || undefined}
                  style={{
                    marginLeft: percent(Math.min(0, score.value) - least),
                    width: percent(Math.abs(score.value)),
                  }}
                />
              </Table.Td>
            </Table.Tr>
          ))}
          <Table.Tr className={classes.total}>
            <Table.Th scope="row" colSpan={3}>
              Value on its own
            </Table.Th>
            <Table.Td ta="right">{formatPoints(value)}</Table.Td>
            <Table.Td className={classes.barCell} aria-hidden />
          </Table.Tr>
          {interactions.map((each) => (
            <Table.Tr key={each.interaction}>
              <Table.Th scope="row" colSpan={3}>
                Shared with other funded projects: {each.name}
              </Table.Th>
              <Table.Td ta="right">{formatPointsChange(each.value)}</Table.Td>
              <Table.Td className={classes.barCell} aria-hidden />
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}
