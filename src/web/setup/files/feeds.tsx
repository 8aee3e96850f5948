import { Code, List, SegmentedControl, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";

const TABLES: Record<string, [name: string, contents: string]> = {
  portfolio: ["Portfolio", "each project’s outcome, points and cost"],
  projects: ["Projects", "their costs and figures"],
  scores: ["Scores", "each project’s points on each criterion"],
  plan: ["Plan", "what each funded project spends, and when"],
  summary: ["Summary", "the totals, and warnings to show beside them"],
};

const FIRST_STEPS = {
  Excel: "On the Data tab, choose From Web.",
  "Power BI": "On the Home tab, choose Get data, then Web.",
};

interface FeedsProps {
  scenario?: string | null;
  decision?: string | null;
  /** The id of the case's latest decision, which is what an address with no query gives. */
  latest?: string;
}

function describeAddresses({ scenario, decision, latest }: FeedsProps): [query: string, meaning: string] {
  if (scenario) return [`?${new URLSearchParams({ scenario })}`, "These give the scenario, as the case changes."];
  if (latest === undefined)
    return ["", "These give today’s recommendation until a decision is recorded, and then the latest decision."];
  if (!decision) return ["?view=today", "These follow the case as it changes, whatever was decided."];
  return decision === latest
    ? ["", "These give the latest decision, and will follow a later one."]
    : [`?${new URLSearchParams({ decision })}`, "These always give the decision that you chose."];
}

/** The addresses from which a dashboard loads the case's tables, and the steps to do so. */
export function Feeds(subject: FeedsProps): ReactElement {
  const { caseId } = useOutline();
  const [format, setFormat] = useState("csv");
  const [query, meaning] = describeAddresses(subject);
  return (
    <Section
      title="Live tables for Excel and Power BI"
      lead={`Load a table from its address once, and refresh it when you like. ${meaning}`}
    >
      <SegmentedControl
        aria-label="Format of the live tables"
        w="fit-content"
        data={[
          { value: "csv", label: "CSV" },
          { value: "json", label: "JSON" },
        ]}
        value={format}
        onChange={setFormat}
      />
      {Object.entries(TABLES).map(([table, [name, contents]]) => (
        <Stack key={table} gap={4}>
          <Text size="sm">
            <b>{name}:</b> {contents}
          </Text>
          <Code w="fit-content" style={{ userSelect: "all", overflowWrap: "anywhere" }}>
            {`${location.origin}/cases/${caseId}/${table}.${format}${query}`}
          </Code>
        </Stack>
      ))}
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg">
        {Object.entries(FIRST_STEPS).map(([program, firstStep]) => (
          <Stack key={program} gap="xs">
            <Title order={3}>In {program}</Title>
            <List type="ordered" size="sm" spacing={4} listStyleType="decimal">
              <List.Item>{firstStep} Paste an address.</List.Item>
              <List.Item>
                When it asks how to connect, choose Basic. Type any user name. The password is the part of your
                invitation link after the # sign.
              </List.Item>
              <List.Item>
                {format === "csv" ? "Choose Load." : "Open “rows”, turn it into a table and load that."} Later, Refresh
                brings it up to date.
              </List.Item>
            </List>
          </Stack>
        ))}
      </SimpleGrid>
      <Text size="sm" c="dimmed">
        That password can do all that its link can. For a dashboard that others will see, use the link of a viewer who
        is invited for it. Never put the password in the address.
      </Text>
    </Section>
  );
}
