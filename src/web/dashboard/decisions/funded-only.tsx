import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describePoints, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { useCaseLookup } from "../live/case-lookup.js";
import type { Decision } from "./operations.js";

/** All that an expert with a conflict of interest may read of a decision. */
export function FundedOnly({ decision: { result } }: { decision: Decision }): ReactElement {
  const { nameOf } = useCaseLookup();
  const worth = result.value === null ? "" : `, worth ${describePoints(result.value)}`;
  return (
    <Section title="What is funded" lead={`${pluralise(result.selected.length, "project")}${worth}.`}>
      <Bullets items={result.selected.map(nameOf)} />
      <Text size="sm" c="dimmed">
        You have declared a conflict of interest, so the figures behind this are not shown to you.
      </Text>
    </Section>
  );
}
