import { CloseButton, Divider, MultiSelect, SimpleGrid, Stack, Switch, Text, Title } from "@mantine/core";
import { type ReactElement, useMemo, useState } from "react";
import { Section } from "../../common/page.js";
import { useFacts } from "../live/facts.js";
import { useResults } from "../live/use-portfolio.js";
import { SavedScenarios } from "./scenarios.js";
import { Setting } from "./setting.js";
import { isTarget, type WeightTarget, withBudget, withWeight } from "./what-if.js";

export function WhatIfEditor({ onClose }: { onClose(): void }): ReactElement {
  const { whatIf, setWhatIf } = useResults();
  const facts = useFacts();
  const choices = useMemo(
    () => [...facts.projects.values()].map(({ id, name }) => ({ value: id, label: name })),
    [facts],
  );
  const force = (label: string, side: "forceIn" | "forceOut", other: "forceIn" | "forceOut"): ReactElement => (
    <MultiSelect
      label={label}
      placeholder="Find a project"
      searchable
      limit={50}
      nothingFoundMessage="No project has that name"
      data={choices}
      value={whatIf[side] ?? []}
      onChange={(ids) =>
        setWhatIf({ ...whatIf, [side]: ids, [other]: whatIf[other]?.filter((id) => !ids.includes(id)) })
      }
    />
  );
  const allow = (label: string, name: "interactions" | "termination"): ReactElement => (
    <Switch
      label={label}
      color="blue"
      checked={whatIf[name] !== false}
      onChange={({ currentTarget }) => setWhatIf({ ...whatIf, [name]: currentTarget.checked })}
    />
  );
  return (
    <Section
      title="Try a what-if"
      lead="Only you see it, and the case does not change. To show it to someone, send them this page’s address."
      actions={<CloseButton visibleFrom="xs" aria-label="Close the what-if settings" onClick={onClose} />}
    >
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xl">
        <Stack gap="sm">
          <Title order={3}>Budgets and projects</Title>
          {facts.resources.map(({ id, name, unit, budget }) => (
            <Setting
              key={id}
              label={name}
              unit={unit}
              value={whatIf.budgets?.find(({ resource }) => resource === id)?.amount ?? budget ?? 0}
              reach={2 * (budget || 50)}
              onSet={(amount) => setWhatIf(withBudget(whatIf, facts, id, amount))}
            />
          ))}
          {force("Force in", "forceIn", "forceOut")}
          {force("Force out", "forceOut", "forceIn")}
          {allow("Count what projects do to one another", "interactions")}
          {allow("Projects under way may be stopped", "termination")}
        </Stack>
        <Weights />
      </SimpleGrid>
      <Divider />
      <SavedScenarios />
    </Section>
  );
}

function Weights(): ReactElement {
  const { whatIf, setWhatIf, portfolio, standing } = useResults();
  const facts = useFacts();
  const [byConcern, setByConcern] = useState(false);
  const { byArea: areas = [], byConcern: concerns = [] } = portfolio?.breakdown ?? standing.portfolio?.breakdown ?? {};
  const loose = new Set(facts.concerns.filter(({ area }) => area === null).map(({ id }) => id));
  const rows: { target: WeightTarget; name: string; weight: number }[] = [
    ...(byConcern ? [] : areas.map(({ area, ...row }) => ({ ...row, target: { area } }))),
    ...concerns
      .filter(({ concern }) => byConcern || loose.has(concern))
      .map(({ concern, ...row }) => ({ ...row, target: { concern } })),
  ];
  const percentOf = ({ target, weight }: (typeof rows)[number]): number =>
    Number((100 * (whatIf.weights?.find((each) => isTarget(each, target))?.weight ?? weight)).toFixed(2));
  return (
    <Stack gap="sm">
      <Title order={3}>Weights</Title>
      {rows.map((row) => (
        <Setting
          key={JSON.stringify(row.target)}
          label={row.name}
          unit="%"
          value={percentOf(row)}
          reach={100}
          onSet={(percent) => setWhatIf(withWeight(whatIf, facts, row.target, Number((percent / 100).toFixed(6))))}
        />
      ))}
      <Text size="xs" c="dimmed">
        {rows.length === 0
          ? "Weights can be moved once there is a portfolio."
          : "The weights that you have not moved keep their proportions, so that all add up to 100%."}
      </Text>
      {areas.length > 0 && (
        <Switch label="Show each concern" color="blue" checked={byConcern} onChange={() => setByConcern(!byConcern)} />
      )}
    </Stack>
  );
}
