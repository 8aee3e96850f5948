import { Fieldset, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import {
  type Definition,
  type Edit,
  type Effect,
  type Interaction,
  measureIn,
  newId,
  withId,
} from "../editing/definition.js";
import { type Change, Editor } from "../editing/editor.js";
import { AmountFields, PerformanceFields } from "../fields/figure-fields.js";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { ProjectPicker } from "./project-picker.js";

const noEffect = (project: string): Effect => ({ project, cost: [], performance: [] });

function planInteraction(interaction: Interaction): Edit {
  const { projects, value } = interaction;
  const effects = interaction.effects.filter(
    ({ project, cost, performance }) => projects.includes(project) && cost.length + performance.length > 0,
  );
  if (projects.length < 2) throw new Error("Choose at least two projects.");
  if (effects.length === 0 && value === 0) throw new Error("Say what changes: a cost, a performance or the value.");
  return { save: { interactions: [{ ...interaction, effects }] } };
}

export function InteractionEditor({
  id,
  definition,
  onClose,
}: {
  id: string;
  definition: Definition;
  onClose(): void;
}): ReactElement {
  const saved = withId(definition.interactions, id);
  return (
    <Editor<Interaction>
      definition={definition}
      title={saved ? (saved.name ?? "Interaction") : "New interaction"}
      find={({ interactions }) => withId(interactions, id)}
      blank={() => ({ id: newId(), name: null, projects: [], value: 0, effects: [] })}
      plan={planInteraction}
      removal={() => ({
        edit: { remove: { interactions: [id] } },
        consequence: "Its projects will no longer affect one another in this way.",
      })}
      onClose={onClose}
    >
      {(interaction, change) => <InteractionForm interaction={interaction} change={change} definition={definition} />}
    </Editor>
  );
}

interface FormProps {
  interaction: Interaction;
  change: Change<Interaction>;
  definition: Definition;
}

function InteractionForm({ interaction, change, definition }: FormProps): ReactElement {
  const { name, projects, value } = interaction;
  const [valueIsBlank, setValueIsBlank] = useState(value === 0);
  // A file may give one project several effects, and each of them is shown.
  const untouched = projects.filter((id) => !interaction.effects.some(({ project }) => project === id));
  const effects = [...interaction.effects, ...untouched.map(noEffect)];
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
        label="When all of these are selected"
        projects={definition.projects}
        value={projects}
        onChange={(picked) => change({ projects: picked })}
      />
      {projects.length > 0 && (
        <Text size="sm" c="dimmed">
          Numbers are added to the project&rsquo;s own, so a saving is negative. A level replaces its own. A change in
          cost does not alter cash flows: give both if both change.
        </Text>
      )}
      {effects.map(
        (effect, index) =>
          projects.includes(effect.project) && (
            <EffectFields
              key={`${index} ${effect.project}`}
              effect={effect}
              definition={definition}
              onChange={(changes) => change({ effects: effects.with(index, { ...effect, ...changes }) })}
            />
          ),
      )}
      <NumberField
        label="Further value"
        description="For a gain or a loss that the figures above do not capture. A project at the upper reference of every concern is worth about 1."
        placeholder="None"
        value={valueIsBlank ? null : value}
        onChange={(given) => {
          setValueIsBlank(given === null);
          change({ value: given ?? 0 });
        }}
      />
    </>
  );
}

function EffectFields({
  effect,
  definition,
  onChange,
}: {
  effect: Effect;
  definition: Definition;
  onChange: Change<Effect>;
}): ReactElement {
  const { resources, concerns, projects } = definition;
  const [opened, setOpened] = useState(() =>
    concerns.filter(({ id }) => measureIn(effect.performance, id)).map(({ id }) => id),
  );
  const others = concerns.filter(({ id }) => !opened.includes(id));
  return (
    <Fieldset legend={`Effect on ${withId(projects, effect.project)?.name}`}>
      <Stack gap="xs">
        <AmountFields
          prefix="Change in cost"
          blank="No change"
          resources={resources}
          value={effect.cost}
          onChange={(cost) => onChange({ cost })}
        />
        <PerformanceFields
          prefix="Change"
          blank="No change"
          concerns={opened.flatMap((id) => withId(concerns, id) ?? [])}
          value={effect.performance}
          onChange={(performance) => onChange({ performance })}
        />
        {others.length > 0 && (
          <ChoiceField
            aria-label="Add a change in performance"
            none="Add a change in performance…"
            choices={others}
            value={null}
            onChange={(id) => id !== null && setOpened([...opened, id])}
          />
        )}
      </Stack>
    </Fieldset>
  );
}
