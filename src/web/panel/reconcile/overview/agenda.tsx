import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Section } from "../../../common/page.js";
import { describePair, type WordedMatrix } from "../../../matrix/index.js";
import { MatrixLink, serialisePair } from "../../matrix-link.js";
import classes from "../../panel.module.css";
import { Hint } from "../../parts.js";
import { describeAgreement, type PairAgreement, DisputeMark } from "../common/heat-map.js";

const MAX_LISTED = 8;

export interface AgendaItem extends PairAgreement {
  matrix: WordedMatrix;
  matrixHasStake: boolean;
  agreed: boolean;
}

function byUrgency(one: AgendaItem, other: AgendaItem): number {
  return (
    Number(one.agreed) - Number(other.agreed) ||
    Number(other.matrixHasStake) - Number(one.matrixHasStake) ||
    Number(other.orderDisputed) - Number(one.orderDisputed) ||
    (one.agreement ?? 1) - (other.agreement ?? 1)
  );
}

/** The pairs most worth discussing, across all matrices. */
export function Agenda({ items }: { items: AgendaItem[] }): ReactElement {
  const worst = items
    .filter(({ agreement }) => agreement !== null && agreement < 1)
    .sort(byUrgency)
    .slice(0, MAX_LISTED);
  const title = "Pairs to discuss";
  if (worst.length === 0) return <Section title={title} lead="So far, no two experts differ on any pair." />;
  const lead = `The most disputed${worst[0]?.matrixHasStake ? ", starting where something is at stake" : ""}.`;
  return (
    <Section title={title} lead={lead}>
      <ol className={classes.rows}>
        {worst.map((item) => (
          <li key={item.matrix.id + serialisePair(item)}>
            <MatrixLink matrix={item.matrix.id} search={{ pair: serialisePair(item) }} fw={560}>
              {describePair(item.matrix, item)}
            </MatrixLink>
            <Hint>
              {item.matrix.name}
              {item.agreed && " · already agreed"}
            </Hint>
            <Text size="sm">
              {item.orderDisputed && <DisputeMark />} {describeAgreement(item)}
            </Text>
          </li>
        ))}
      </ol>
    </Section>
  );
}
