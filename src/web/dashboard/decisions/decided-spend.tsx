import type { ReactElement } from "react";
import { formatAmount } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import type { ShownPortfolio } from "../summary/operations.js";
import type { Decision } from "./operations.js";

type Spend = Decision["result"]["resources"][number];

const spendOf = ({ spend, available }: { spend: number; available: number | null }): string =>
  formatAmount(spend) + (available === null ? "" : ` of ${formatAmount(available)}`);

/** What a decided plan commits of each resource in each period. */
export function DecidedSpend({ result, shown }: { result: Decision["result"]; shown: ShownPortfolio }): ReactElement {
  const nameOf = ({ resource }: Spend): string => {
    const { name = resource, unit } = shown.accounts.find((account) => account.resource === resource) ?? {};
    return unit ? `${name} (${unit})` : name;
  };
  const byPeriod = shown.periods.map(({ name }, position): Column<Spend> => ({
    title: name,
    align: "right",
    cell: (use) => use.byPeriod?.[position] && spendOf(use.byPeriod[position]),
  }));
  return (
    <Section title="Spending by period" lead="What is available includes anything carried over or freed by stopping.">
      <VirtualTable
        label="Decided spending, of what was available"
        rows={result.resources}
        columns={[
          { title: "Resource", cell: nameOf },
          ...byPeriod,
          { title: "Spending", align: "right", cell: ({ spend }) => formatAmount(spend) },
        ]}
      />
    </Section>
  );
}
