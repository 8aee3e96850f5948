import { CloseButton, Divider, MultiSelect, SimpleGrid, Stack, Switch, Text, Title } from "@mantine/core";
import { type ReactElement, useMemo, useState } from "react";
import { Section } from "../../common/page.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { useResults } from "../live/use-portfolio.js";
import { SavedScenarios } from "./saved-scenarios.js";
import { SliderInput } from "./slider-input.js";
import { isSameTarget, type WeightTarget, withForced, withWeight } from "./what-if.js";
import { BudgetInputs } from "./budget-inputs.js";
import type { WhatIf } from "../../../model/index.js";

export function WhatIfEditor({ onClose }: { onClose(): void }): ReactElement {
  const { whatIf, setWhatIf } = useResults();
  const caseLookup = useCaseLookup();
  const choices = useMemo(
    () => [...caseLookup.projects.keys()].map((id) => ({ value: id, label: caseLookup.nameOf(id) })),
    [caseLookup],
  );
  const forceSelect = (label: string, side: "forceIn" | "forceOut"): ReactElement => (
    <MultiSelect
      label={label}
      placeholder="Find a project"
      searchable
      limit={50}
      nothingFoundMessage="No project has that name"
      data={choices}
      value={whatIf[side] ?? []}
      onChange={(ids) =>
        setWhatIf(ids.reduce<WhatIf>((forced, id) => withForced(forced, id, side), { ...whatIf, [side]: [] }))
      }
    />
  );
  const hasOngoing = [...caseLookup.projects.values()].some(({ ongoing }) => ongoing !== null);
  const modelSwitch = (label: string, name: "interactions" | "termination"): ReactElement => (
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
          <BudgetInputs />
          {forceSelect("Force in", "forceIn")}
          {forceSelect("Force out", "forceOut")}
          {caseLookup.interactions.length > 0 && modelSwitch("Count what projects do to one another", "interactions")}
          {hasOngoing && modelSwitch("Projects under way may be stopped", "termination")}
        </Stack>
        <Weights />
      </SimpleGrid>
      <Divider />
      <SavedScenarios />
    </Section>
  );
}

function Weights(): ReactElement {
  const { whatIf, setWhatIf, portfolio, baseCase } = useResults();
  const caseLookup = useCaseLookup();
  const [byConcern, setByConcern] = useState(false);
  const { byArea: areas = [], byConcern: concerns = [] } = portfolio?.breakdown ?? baseCase.portfolio?.breakdown ?? {};
  const ungrouped = new Set(caseLookup.concerns.filter(({ area }) => area === null).map(({ id }) => id));
  const rows: { target: WeightTarget; name: string; weight: number }[] = [
    ...(byConcern ? [] : areas.map(({ area, ...row }) => ({ ...row, target: { area } }))),
    ...concerns
      .filter(({ concern }) => byConcern || ungrouped.has(concern))
      .map(({ concern, ...row }) => ({ ...row, target: { concern } })),
  ];
  const percentOf = ({ target, weight }: (typeof rows)[number]): number =>
    Number((100 * (whatIf.weights?.find((each) => isSameTarget(each, target))?.weight ?? weight)).toFixed(2));
  return (
    <Stack gap="sm">
      <Title order={3}>Weights</Title>
      {rows.map((row) => (
        <SliderInput
          key={JSON.stringify(row.target)}
          label={row.name}
          unit="%"
          value={percentOf(row)}
          sliderMax={100}
          onCommit={(percent) =>
            setWhatIf(withWeight(whatIf, caseLookup, row.target, Number((percent / 100).toFixed(6))))
          }
        />
      ))}
      <Text size="xs" c="dimmed">
        {rows.length === 0
          ? "Weights can be moved once there is a portfolio."
          : "The weights that you have not moved keep their proportions, so that all add up to 100%."}
      </Text>
      {areas.length > 0 && (
        <Switch
          label="Show each criterion"
          color="blue"
          checked={byConcern}
          onChange={() => setByConcern(!byConcern)}
        />
      )}
    </Stack>
  );
}
