import { Text } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Section } from "../../../common/page.js";
import { formatAgreement } from "../../../../utils/index.js";
import { type CellExtra, type ElementPair, keyOfPair, MatrixGrid } from "../../../matrix/index.js";
import { AGREEMENT_MEANING } from "../../words.js";
import { describeAgreement, DisputeMark, HeatLegend, heatColour } from "../common/heat-map.js";
import type { WorkspaceProps } from "../common/workspace.js";

export function VoteMap({ matrix, pairs, threads, medians, selected, onSelect }: WorkspaceProps): ReactElement {
  const discussed = new Set(threads.flatMap(({ pair, resolved }) => (pair && !resolved ? [keyOfPair(pair)] : [])));
  const judged = new Map(pairs.map((pair) => [keyOfPair(pair), pair]));
  const extra = (cell: ElementPair): CellExtra | undefined => {
    const pair = judged.get(keyOfPair(cell));
    if (pair === undefined) return undefined;
    const hasDiscussion = pair.hasReasons || discussed.has(keyOfPair(pair));
    return {
      tint: heatColour(pair.agreement),
      label: `${describeAgreement(pair)}${hasDiscussion ? ", with reasons or comments" : ""}`,
      content: (
        <Text span size="xs" fw={600}>
          {pair.orderDisputed && <DisputeMark />}
          {pair.agreement === null
            ? pair.answers === 0
              ? "implied"
              : "1 answer"
            : formatAgreement(pair.agreement)}{" "}
          {hasDiscussion && <IconMessage size={13} />}
        </Text>
      ),
    };
  };
  return (
    <Section
      title="Where the panel disagrees"
      lead="The middle answer on each pair, and how far the experts agree. Choose one to see the votes."
    >
      <MatrixGrid
        label="Heat map of disagreement"
        matrix={matrix}
        judgments={medians}
        selected={selected}
        onSelect={onSelect}
        extra={extra}
      />
      <HeatLegend>
        <Text inherit>
          <IconMessage size={13} style={{ verticalAlign: -2 }} aria-hidden /> Reasons or comments
        </Text>
      </HeatLegend>
      <Text size="xs" c="dimmed">
        {AGREEMENT_MEANING}
      </Text>
    </Section>
  );
}
