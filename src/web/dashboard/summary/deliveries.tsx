import { Anchor, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { type DeliveryCell, type DeliveryRow, deliveryRows } from "../../../model/index.js";
import { useOutline } from "../../api/session.js";
import { useCaseLookup } from "../live/case-lookup.js";
import type { Analysis } from "../live/use-analysis.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import type { Deliveries, ShownPortfolio } from "./operations.js";
import { SummaryCard } from "./summary-card.js";

export function DeliveriesCard({
  shown,
  analysis,
}: {
  shown: ShownPortfolio;
  analysis: Analysis<Deliveries>;
}): ReactElement {
  return (
    <SummaryCard title="What it delivers" analysis={analysis} isDecided={shown.decision !== undefined}>
      {(result) => <DeliveryTable result={result} shown={shown} />}
    </SummaryCard>
  );
}

function DeliveryTable({ result, shown }: { result: Deliveries; shown: ShownPortfolio }): ReactElement {
  const { caseId, you } = useOutline();
  const hasQuantities = useCaseLookup().concerns.some(({ kind }) => kind === "QUANTITATIVE");
  const canAddTotals = you.role === "moderator" && !shown.decision && hasQuantities && result.totalled.length === 0;
  const columns = result.deliveries.map(({ title }, index): Column<DeliveryRow> => ({
    title,
    align: "right",
    cell: ({ cells }) => cells[index] && <Figure {...cells[index]} isOwn={index === 0} />,
  }));
  return (
    <Stack gap="xs">
      <VirtualTable
        label="Totals, beside other ways to choose"
        stacks={columns.length > 2 || undefined}
        rows={deliveryRows(result, shown.accounts[0] ?? {})}
        columns={[{ title: "Measure", cell: (row) => <RowLabel {...row} /> }, ...columns]}
      />
      {result.deliveries.map(
        ({ title, note }) =>
          note && (
            <Text key={title} size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
              <b>{title}.</b> {note}
            </Text>
          ),
      )}
      {canAddTotals && (
        <Text size="xs" c="dimmed">
          For a total in real units, open a{" "}
          <Anchor component={Link} to={`/cases/${caseId}/value-tree`} inherit underline="always">
            criterion
          </Anchor>{" "}
          and tick “The projects’ figures add up”.
        </Text>
      )}
    </Stack>
  );
}

function RowLabel({ label, unit, hint }: DeliveryRow): ReactElement {
  return (
    <>
      {label}
      <Text size="xs" c="dimmed">
        {[unit, hint].filter(Boolean).join(", ")}
      </Text>
    </>
  );
}

function Figure({ text, change, isBetter, isOwn }: DeliveryCell & { isOwn: boolean }): ReactElement {
  return (
    <>
      <Text inherit fw={isOwn ? 620 : undefined}>
        {text}
      </Text>
      {change && (
        <Text size="xs" c={isBetter ? "green.8" : "red.8"} style={{ whiteSpace: "nowrap" }}>
          {change}
        </Text>
      )}
    </>
  );
}
