import { SimpleGrid, Stack } from "@mantine/core";
import { type ReactElement, useMemo } from "react";
import { Section } from "../../common/page.js";
import type { Analysis } from "../live/use-analysis.js";
import { DeliveriesCard } from "./deliveries.js";
import { FIRMNESS_TITLE, FirmnessCard, firmnessWords } from "./firmness.js";
import type { Deliveries, ShownPortfolio, Verdict } from "./operations.js";
import { ProjectTable } from "./project-table.js";
import { Waiting } from "./summary-card.js";
import { ValueAgainstCost } from "./value-against-cost.js";

interface SummaryCardsProps {
  shown: ShownPortfolio;
  deliveries: Analysis<Deliveries>;
  /** Left out while the search for the portfolio goes on. */
  firmness?: Analysis<Verdict>;
  marks?: Map<string, string>;
}

/** A board's questions about a portfolio, one card each. */
export function SummaryCards({ shown, deliveries, firmness, marks }: SummaryCardsProps): ReactElement {
  const verdict = firmness?.outdated && shown.decision === undefined ? undefined : firmness?.result;
  const words = useMemo(() => verdict && firmnessWords(verdict), [verdict]);
  return (
    <SimpleGrid cols={{ base: 1, lg: 2 }} spacing="lg">
      <Stack gap="lg">
        {firmness ? (
          <FirmnessCard shown={shown} analysis={firmness} />
        ) : (
          <Section title={FIRMNESS_TITLE}>
            <Waiting label="This is tested when the search for the portfolio has ended." />
          </Section>
        )}
        <ProjectTable shown={shown} marks={marks} firmness={words} />
      </Stack>
      <Stack gap="lg">
        <ValueAgainstCost shown={shown} />
        <DeliveriesCard shown={shown} analysis={deliveries} />
      </Stack>
    </SimpleGrid>
  );
}
