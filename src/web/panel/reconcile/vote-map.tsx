import { Card, Text } from "@mantine/core";
import { IconMessage, IconMessages } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { formatAgreement } from "../../../model/index.js";
import { Section } from "../../common/page.js";
import { Empty } from "../../common/states.js";
import { type CellExtra, type ElementPair, keyOfPair, MatrixGrid } from "../../matrix/index.js";
import { AGREEMENT_MEANING } from "../words.js";
import { describeDispute, DisputeMark, HeatKey, heatOf } from "./heat.js";
import type { Reconciling } from "./panel-data.js";

export function NoVotes({ round }: Pick<Reconciling, "round">): ReactElement {
  return (
    <Card>
      <Empty
        icon={IconMessages}
        title={round ? `No answers in round ${round.number}` : "No round has asked about this"}
      >
        Answers appear here as the experts give them. You can also fill in the agreed matrix yourself.
      </Empty>
    </Card>
  );
}

export function VoteMap({ matrix, round, pairs, threads, medians, selected, onSelect }: Reconciling): ReactElement {
  if (pairs.length === 0) return <NoVotes round={round} />;
  const judged = new Map(pairs.map((pair) => [keyOfPair(pair), pair]));
  const discussed = new Set(threads.flatMap(({ pair, resolved }) => (pair && !resolved ? [keyOfPair(pair)] : [])));
  const extra = (place: ElementPair): CellExtra | undefined => {
    const pair = judged.get(keyOfPair(place));
    if (pair === undefined) return undefined;
    const hasWords = discussed.has(keyOfPair(pair)) || pair.votes.some(({ judgment }) => judgment.reason);
    return {
      tint: heatOf(pair.agreement),
      label: `${describeDispute(pair)}${hasWords ? ", with reasons or comments" : ""}`,
      content: (
        <Text span size="xs" fw={600}>
          {pair.orderDisputed && <DisputeMark />}
          {pair.agreement === null ? "1 answer" : formatAgreement(pair.agreement)}{" "}
          {hasWords && <IconMessage size={13} />}
        </Text>
      ),
    };
  };
  return (
    <Section
      title="Where the panel disagrees"
      lead="The middle answer on each pair, and how far the experts agree. Choose one to see the votes."
    >
      <MatrixGrid label="Heat map of disagreement" judgments={medians} {...{ matrix, selected, onSelect, extra }} />
      <HeatKey>
        <Text inherit>
          <IconMessage size={13} style={{ verticalAlign: -2 }} aria-hidden /> Reasons or comments
        </Text>
      </HeatKey>
      <Text size="xs" c="dimmed">
        {AGREEMENT_MEANING}
      </Text>
    </Section>
  );
}
