import { Group, MultiSelect, Select, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { describeListOutcome } from "../../../model/index.js";
import {
  describePoints,
  formatAmount,
  formatFrequency,
  formatNumber,
  formatPoints,
  formatShareOfTotal,
} from "../../../utils/index.js";
import { graphql, type ResultOf, type VariablesOf } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";
import { RecordListDecision } from "../decisions/record-list.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, PROGRESS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { KeyFigures } from "../parts/key-figures.js";
import { ProjectLink } from "../parts/outcome.js";
import { SwapList } from "../parts/swap-list.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";

const RANK = graphql(`
  subscription Rank(${SOLVE_VARIABLES}, $by: ListOrder!, $fill: ListFill!, $tiers: [String!]!) {
    update: rank(${SOLVE_ARGUMENTS}, by: $by, fill: $fill, tiers: $tiers) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS} warnings { message } funded fundingLine value cost gain swap { ${SWAP_FIELDS} }
        projects { project rank tier value cost valueForMoney outcome runningTotal start }
        reserve { project extra }
      }
    }
  }
`);

export type ListRule = Pick<VariablesOf<typeof RANK>, "by" | "fill"> & { tiers: string[] };
export type List = NonNullable<ResultOf<typeof RANK>["update"]["result"]>;
type Row = List["projects"][number];

export function RankedList(): ReactElement {
  const [rule, setRule] = useState<ListRule>({ by: "VALUE", fill: "SKIP", tiers: [] });
  const analysis = useAnalysis(RANK, { whatIf: useResults().whatIf, ...rule });
  const { result, outdated, progress } = analysis;
  return (
    <Section
      title="Funding by rank"
      lead="For funders who must go down a list. Budgets and rules still hold, and you see what the list costs you."
    >
      <Group align="flex-end">
        <RuleInputs rule={rule} onChange={setRule} />
        {result && <RecordListDecision list={result} rule={rule} isCurrent={!outdated && !progress} />}
      </Group>
      <AnalysisView analysis={analysis}>{(list) => <ListResult list={list} />}</AnalysisView>
    </Section>
  );
}

function RuleInputs({ rule, onChange }: { rule: ListRule; onChange(rule: ListRule): void }): ReactElement {
  const tags = [...new Set([...useCaseLookup().projects.values()].flatMap((project) => project.tags))];
  return (
    <>
      <Select<ListRule["by"]>
        label="Rank by"
        allowDeselect={false}
        data={[
          { value: "VALUE", label: "Value" },
          { value: "VALUE_FOR_MONEY", label: "Value for money" },
        ]}
        value={rule.by}
        onChange={(by) => by && onChange({ ...rule, by })}
      />
      <Select<ListRule["fill"]>
        label="When a project does not fit"
        allowDeselect={false}
        data={[
          { value: "SKIP", label: "Pass over it, and go on" },
          { value: "STOP", label: "Stop there" },
        ]}
        value={rule.fill}
        onChange={(fill) => fill && onChange({ ...rule, fill })}
      />
      {tags.length > 0 && (
        <MultiSelect
          label="Tiers, the highest first"
          placeholder={rule.tiers.length > 0 ? undefined : "None"}
          data={tags}
          value={rule.tiers}
          onChange={(tiers) => onChange({ ...rule, tiers })}
        />
      )}
    </>
  );
}

function ListResult({ list }: { list: List }): ReactElement {
  const { formatCost, costTitle } = useCaseLookup();
  const { projects, funded, fundingLine, value, cost, gain, swap, proven } = list;
  if (value === null || cost === null || gain === null) {
    return <Text size="sm">Time ran out before the end of the list, so it funds nothing yet.</Text>;
  }
  const share = formatShareOfTotal(gain, value) ?? describePoints(gain);
  return (
    <Stack gap="lg">
      <KeyFigures
        figures={[
          { label: "The list funds", value: `${formatNumber(funded.length)} of ${formatNumber(projects.length)}` },
          { label: costTitle("Budget used"), value: formatCost(cost), note: `Worth ${describePoints(value)}` },
          {
            label: proven ? "The best portfolio gains" : "The best portfolio found gains",
            value: gain > 0 ? share : "Nothing",
            note: gain > 0 && `${describePoints(gain)} more within the same budget`,
          },
        ]}
      />
      {gain > 0 && (
        <div>
          <Text size="sm" fw={620}>
            What the best portfolio would swap
          </Text>
          <SwapList swap={swap} />
        </div>
      )}
      <ListPart title="Above the funding line" list={list} rows={projects.slice(0, fundingLine)} />
      <ListPart title="Below the funding line" list={list} rows={projects.slice(fundingLine)} />
      <Text size="xs" c="dimmed">
        Costs and running totals are each project’s own. The budget used also counts what projects save together, and
        what stopping one frees. A project that is not funded can need more than it costs, when a rule brings others
        with it.
      </Text>
    </Stack>
  );
}

function ListPart({ title, list, rows }: { title: string; list: List; rows: Row[] }): ReactElement | null {
  const { unit, formatCost, costTitle, periods } = useCaseLookup();
  if (rows.length === 0) return null;
  const extras = new Map(list.reserve.map(({ project, extra }) => [project, extra]));
  // Relative to the highest, since value for each unit of money is a tiny number that means little alone.
  const highest = list.projects.reduce((most, { valueForMoney }) => Math.max(most, valueForMoney ?? 0), 0);
  const relative = (ratio: number): string => (ratio > 0 ? `${formatFrequency(ratio / highest)} of the best` : "None");
  const tier: Column<Row>[] = list.projects.some((row) => row.tier) ? [{ title: "Tier", cell: (row) => row.tier }] : [];
  const amount = (figure: number | null): string => (figure === null ? "" : formatAmount(figure, unit));
  return (
    <div>
      <Text component="h3" size="sm" fw={620} mb="xs">
        {title}
      </Text>
      <VirtualTable<Row>
        label={title}
        stacks
        rows={rows}
        keyOf={({ project }) => project}
        columns={[
          { title: "Rank", align: "center", cell: ({ rank }) => formatNumber(rank) },
          { title: "Project", minWidth: 160, cell: ({ project }) => <ProjectLink project={project} /> },
          ...tier,
          { title: "Points", align: "right", cell: ({ value }) => formatPoints(value) },
          { title: costTitle("Cost"), align: "right", minWidth: 80, cell: ({ cost }) => amount(cost) },
          {
            title: "Value for money",
            align: "right",
            minWidth: 140,
            cell: ({ valueForMoney }) => (valueForMoney === null ? "No cost" : relative(valueForMoney)),
          },
          { title: "Running total", align: "right", minWidth: 80, cell: ({ runningTotal }) => amount(runningTotal) },
          {
            title: "Outcome",
            minWidth: 150,
            cell: (row) => (
              <Text span inherit fw={row.outcome === "RESERVE" ? undefined : 620}>
                {describeListOutcome(row, extras.get(row.project), { periods, formatCost })}
              </Text>
            ),
          },
        ]}
      />
    </div>
  );
}
