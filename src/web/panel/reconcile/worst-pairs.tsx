import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Section } from "../../common/page.js";
import { describePair, type WordedMatrix } from "../../matrix/index.js";
import { MatrixLink } from "../matrix-link.js";
import classes from "../panel.module.css";
import { Hint } from "../parts.js";
import { describeDispute, type Dispute, DisputeMark } from "./heat.js";
import { addressOf } from "./pair-address.js";

const MOST_LISTED = 8;

export interface Topic extends Dispute {
  matrix: WordedMatrix;
  /** Something is at stake in its matrix. */
  matters: boolean;
  agreed: boolean;
}

function byUrgency(one: Topic, other: Topic): number {
  return (
    Number(one.agreed) - Number(other.agreed) ||
    Number(other.matters) - Number(one.matters) ||
    Number(other.orderDisputed) - Number(one.orderDisputed) ||
    (one.agreement ?? 1) - (other.agreement ?? 1)
  );
}

export function WorstPairs({ topics }: { topics: Topic[] }): ReactElement {
  const worst = topics
    .filter(({ agreement }) => agreement !== null && agreement < 1)
    .sort(byUrgency)
    .slice(0, MOST_LISTED);
  const title = "Pairs to discuss";
  if (worst.length === 0) return <Section title={title} lead="So far, no two experts differ on any pair." />;
  const lead = `The most disputed${worst[0]?.matters ? ", starting where something is at stake" : ""}.`;
  return (
    <Section title={title} lead={lead}>
      <ol className={classes.rows}>
        {worst.map((topic) => (
          <li key={topic.matrix.id + addressOf(topic)}>
            <MatrixLink matrix={topic.matrix.id} search={{ pair: addressOf(topic) }} fw={560}>
              {describePair(topic.matrix, topic)}
            </MatrixLink>
            <Hint>
              {topic.matrix.name}
              {topic.agreed && " · already agreed"}
            </Hint>
            <Text size="sm">
              {topic.orderDisputed && <DisputeMark />} {describeDispute(topic)}
            </Text>
          </li>
        ))}
      </ol>
    </Section>
  );
}
