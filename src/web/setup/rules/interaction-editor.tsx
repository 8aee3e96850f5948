import { Fieldset, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Removal } from "../editing/confirm-removal.js";
import {
  type Definition,
  type Edit,
  type Effect,
  hasCashFlows,
  type Interaction,
  newId,
  findById,
} from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { knownAmounts, knownPerformances } from "../editing/figures.js";
import { type ItemEditorTarget, ItemEditor } from "../editing/item-editor.js";
import { isSameValue } from "../editing/merge.js";
import { AmountFields, PerformanceFields } from "../fields/figure-fields.js";
import { PointsField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { ProjectPicker } from "./project-picker.js";
import { distinctNames } from "../../../model/index.js";

const noEffect = (project: string): Effect => ({ project, cost: [], performance: [] });

const newInteraction = (): Interaction => ({ id: newId(), name: null, projects: [], value: 0, effects: [] });

const removalOf = ({ id }: Interaction): Removal => ({
  edit: { remove: { interactions: [id] } },
  consequence: "Its projects will no longer affect one another in this way.",
});

function planInteraction(interaction: Interaction, latest: Definition): Edit {
  const { projects, value } = interaction;
  const effects = interaction.effects
    .map((effect) => ({
      ...effect,
      cost: knownAmounts(effect.cost, latest),
      performance: knownPerformances(effect.performance, latest),
    }))
    .filter((effect) => projects.includes(effect.project) && !isSameValue(effect, noEffect(effect.project)));
  if (projects.length < 2) throw new Error("Choose at least two projects.");
  if (effects.length === 0 && value === 0) throw new Error("Say what changes: a cost, a figure or the points.");
  return { save: { interactions: [{ ...interaction, effects }] } };
}

export function InteractionEditor(editing: ItemEditorTarget): ReactElement {
  return (
    <ItemEditor {...editing} list="interactions" blank={newInteraction} plan={planInteraction} removal={removalOf}>
      {(form) => <InteractionForm {...form} />}
    </ItemEditor>
  );
}

function InteractionForm({ draft, change, definition }: FormProps<Interaction>): ReactElement {
  const { name, projects, value } = draft;
  const [valueIsBlank, setValueIsBlank] = useState(value === 0);
  // A file may give one project several effects, and each of them is shown.
  const untouched = projects.filter((id) => !draft.effects.some(({ project }) => project === id));
  const effects = [...draft.effects, ...untouched.map(noEffect)];
  return (
    <>
      <TextField
        label="Name"
        data-autofocus
        placeholder="What the projects share or compete for (optional)"
        value={name}
        onChange={(text) => change({ name: text || null })}
      />
      <ProjectPicker
        label="When all of these are funded"
        projects={definition.projects}
        value={projects}
        onChange={(picked) => change({ projects: picked })}
      />
      {projects.length > 0 && (
        <Text size="sm" c="dimmed">
          Numbers are added to the project&rsquo;s own, so a saving is negative. A level replaces its own.
          {hasCashFlows(definition) && " A change in cost does not alter cash flows: give both if both change."}
        </Text>
      )}
      {effects.map(
        (effect, index) =>
          projects.includes(effect.project) && (
            <EffectFields
              key={`${index} ${effect.project}`}
              draft={effect}
              definition={definition}
              change={(changes) => change({ effects: effects.with(index, { ...effect, ...changes }) })}
            />
          ),
      )}
      <PointsField
        label="Further points"
        description="For a gain or a loss that is no change in a cost or a figure. A project that goes from a neutral to a good result on every criterion earns 100 points."
        placeholder="None"
        value={valueIsBlank && value === 0 ? null : value}
        onChange={(given) => {
          setValueIsBlank(given === null);
          change({ value: given ?? 0 });
        }}
      />
    </>
  );
}

function EffectFields({ draft: effect, change, definition }: FormProps<Effect>): ReactElement {
  const { resources, concerns, projects } = definition;
  // A field stays in the form once it is there, even while it is blank.
  const [opened, setOpened] = useState<string[]>([]);
  const shown = [...new Set([...opened, ...effect.performance.map(({ concern }) => concern)])];
  const others = concerns.filter(({ id }) => !shown.includes(id));
  const changePerformance = (performance: Effect["performance"]): void => {
    setOpened(shown);
    change({ performance });
  };
  return (
    <Fieldset legend={`Effect on ${distinctNames(projects).get(effect.project) ?? "a removed project"}`}>
      <Stack gap="xs">
        <AmountFields
          prefix="Change in cost"
          blank="No change"
          resources={resources}
          value={effect.cost}
          onChange={(cost) => change({ cost })}
        />
        <PerformanceFields
          prefix="Change"
          blank="No change"
          concerns={shown.flatMap((id) => findById(concerns, id) ?? [])}
          value={effect.performance}
          onChange={changePerformance}
        />
        {others.length > 0 && (
          <ChoiceField
            aria-label="Add a change on a criterion"
            none="Add a change on a criterion…"
            choices={others}
            value={null}
            onChange={(id) => id !== null && setOpened([...shown, id])}
          />
        )}
      </Stack>
    </Fieldset>
  );
}
