import { Fieldset, Radio, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { type Concern, type Definition, type Level, newId, withId, withUnit } from "../editing/definition.js";
import { type Change, Editor } from "../editing/editor.js";
import { levelChoices, MeasureField } from "../fields/figure-fields.js";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField, NameFields, TextField } from "../fields/plain-fields.js";
import { areaChoices } from "./areas.js";
import { consequencesOf, fitted, planConcern } from "./consequences.js";
import { ElementList } from "./element-list.js";
import { KINDS } from "./kinds.js";

interface Part {
  concern: Concern;
  change: Change<Concern>;
}

const NO_SCREENING = { min: null, max: null, minLevel: null, maxLevel: null };

const newType = (): Concern["types"][number] => ({ id: newId(), name: "", description: null });
const newLevel = (): Level => ({ ...newType(), at: null });

function newConcern(): Concern {
  const [upper, lower] = [newLevel(), newLevel()];
  const unset = { area: null, unit: null, referenceType: null, baseline: null, screening: null };
  return {
    ...newType(),
    ...unset,
    kind: "QUALITATIVE",
    levels: [upper, lower],
    upper: upper.id,
    lower: lower.id,
    types: [],
  };
}

/** The draft keeps what other kinds use, so that trying a kind loses nothing. This is the part that its own kind uses. */
function tidied(draft: Concern): Concern {
  const { kind, screening } = draft;
  const inWords = kind === "QUALITATIVE";
  const levels = kind === "DIRECT" ? [] : draft.levels.map((level) => (inWords ? { ...level, at: null } : level));
  const types = kind === "EQUIVALENT" ? draft.types : [];
  const level = (id: string | null = null): string | null => withId(levels, id)?.id ?? null;
  const limits = inWords
    ? { minLevel: level(screening?.minLevel), maxLevel: level(screening?.maxLevel) }
    : { min: screening?.min ?? null, max: screening?.max ?? null };
  const concern = {
    ...draft,
    levels,
    types,
    unit: inWords ? null : draft.unit,
    upper: level(draft.upper),
    lower: level(draft.lower),
    referenceType: withId(types, draft.referenceType)?.id ?? null,
    screening: Object.values(limits).some((limit) => limit !== null) ? { ...NO_SCREENING, ...limits } : null,
  };
  return { ...concern, baseline: fitted(draft.baseline, concern) };
}

export function ConcernEditor({
  id,
  definition,
  onClose,
}: {
  id: string;
  definition: Definition;
  onClose(): void;
}): ReactElement {
  return (
    <Editor<Concern>
      definition={definition}
      title={withId(definition.concerns, id)?.name ?? "New concern"}
      find={({ concerns }) => withId(concerns, id)}
      blank={newConcern}
      plan={(draft, latest) => planConcern(tidied(draft), latest)}
      consequences={(draft) => consequencesOf(tidied(draft), definition)}
      removal={() => ({
        edit: { remove: { concerns: [id] } },
        consequence: "Every project’s performance on it is deleted, and any judgments about it are set aside.",
      })}
      onClose={onClose}
    >
      {(draft, change) => <ConcernForm concern={tidied(draft)} change={change} definition={definition} />}
    </Editor>
  );
}

function ConcernForm({ concern, change, definition }: Part & { definition: Definition }): ReactElement {
  const { kind } = concern;
  return (
    <>
      <NameFields item={concern} example="Homes connected" onChange={change} />
      {definition.areas.length > 0 && (
        <ChoiceField
          label="Area"
          choices={areaChoices(definition.areas)}
          none="None"
          value={concern.area}
          onChange={(area) => change({ area })}
        />
      )}
      <Radio.Group
        label="How is it measured?"
        value={kind}
        onChange={(chosen) => change({ kind: chosen as Concern["kind"] })}
      >
        <Stack gap="xs" mt={6}>
          {Object.entries(KINDS).map(([value, { name, explanation }]) => (
            <Radio key={value} value={value} label={name} description={explanation} />
          ))}
        </Stack>
      </Radio.Group>
      {kind !== "QUALITATIVE" && (
        <TextField
          label="Unit"
          placeholder="For example, homes, km² or M€"
          value={concern.unit}
          onChange={(unit) => change({ unit: unit || null })}
        />
      )}
      {kind === "EQUIVALENT" && <Types concern={concern} change={change} />}
      {kind !== "DIRECT" && (
        <Levels concern={concern} change={change} isNew={!withId(definition.concerns, concern.id)} />
      )}
      <Fieldset legend="If a project is not done">
        <Text size="sm" c="dimmed" mb="xs">
          A project earns value for doing better than this baseline. Left blank, it is{" "}
          {kind === "DIRECT" ? "a score of 0" : "the lower reference"}. Set it if doing nothing is better or worse than
          that: building nothing fells no trees.
        </Text>
        <MeasureField
          key={kind}
          concern={concern}
          label="Baseline"
          blank="Not set"
          value={concern.baseline}
          onChange={(baseline) => change({ baseline })}
        />
      </Fieldset>
      <Screening concern={concern} change={change} />
    </>
  );
}

function Types({ concern, change }: Part): ReactElement {
  return (
    <ElementList
      legend="Types"
      lead="The types of thing that you count. The panel compares one unit of each."
      noun="type"
      items={concern.types}
      blank={newType}
      onChange={(types) => change({ types })}
      fields={({ name }, label, set) => (
        <TextField
          required
          aria-label={`Name of ${label}`}
          placeholder="Name"
          value={name}
          onChange={(name) => set({ name })}
        />
      )}
    >
      <ChoiceField
        label="Reference type"
        description="The others are converted into this one, and the levels below are amounts of it."
        choices={concern.types.map(({ id, name }) => ({ id, name: name || "Unnamed type" }))}
        none="Not chosen yet"
        value={concern.referenceType}
        onChange={(referenceType) => change({ referenceType })}
      />
    </ElementList>
  );
}

function Levels({ concern, change, isNew }: Part & { isNew: boolean }): ReactElement {
  // Left on the second of several levels, the lower reference would quietly give the rest a negative value.
  const changeLevels = (levels: Level[]): void => {
    const follows = isNew && levels.length > concern.levels.length && concern.lower === concern.levels.at(-1)?.id;
    change(follows ? { levels, lower: levels.at(-1)?.id } : { levels });
  };
  const inWords = concern.kind === "QUALITATIVE";
  const reference = { choices: levelChoices(concern), none: "Not chosen yet" };
  const what = inWords
    ? "The descriptions that a project can have"
    : `A few landmarks for the ${KINDS[concern.kind].quantity}`;
  return (
    <ElementList
      legend="Levels, best first"
      lead={`${what}. The panel compares them in pairs, so three to five is usually enough. Renaming one keeps its judgments.`}
      noun="level"
      items={concern.levels}
      blank={newLevel}
      onChange={changeLevels}
      fields={({ id, name, at }, label, set) => (
        <>
          {!inWords && (
            <NumberField
              required
              aria-label={`Number of ${label}`}
              placeholder={withUnit({ name: "Number", unit: concern.unit })}
              value={at}
              onChange={(at) => set({ at })}
            />
          )}
          <TextField
            required={inWords}
            aria-label={`Name of ${label}`}
            placeholder={inWords ? "Name" : "Name (optional)"}
            value={name === id && !inWords ? "" : name}
            onChange={(name) => set({ name })}
          />
        </>
      )}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <ChoiceField
          {...reference}
          label="Upper reference"
          description="A good result. It scores 100 points."
          value={concern.upper}
          onChange={(upper) => change({ upper })}
        />
        <ChoiceField
          {...reference}
          label="Lower reference"
          description="A neutral result. It scores 0 points."
          value={concern.lower}
          onChange={(lower) => change({ lower })}
        />
      </SimpleGrid>
    </ElementList>
  );
}

function Screening({ concern, change }: Part): ReactElement {
  const screening = concern.screening ?? NO_SCREENING;
  const set: Change<typeof screening> = (limits) => change({ screening: { ...screening, ...limits } });
  const level = { choices: levelChoices(concern), none: "No limit" };
  return (
    <Fieldset legend="Screening">
      <Text size="sm" c="dimmed" mb="xs">
        A candidate whose {KINDS[concern.kind].quantity} lies outside these limits is never selected, whatever its other
        merits.
      </Text>
      {concern.kind === "QUALITATIVE" ? (
        <SimpleGrid cols={2}>
          <ChoiceField
            {...level}
            label="Worst allowed"
            value={screening.minLevel}
            onChange={(minLevel) => set({ minLevel })}
          />
          <ChoiceField
            {...level}
            label="Best allowed"
            value={screening.maxLevel}
            onChange={(maxLevel) => set({ maxLevel })}
          />
        </SimpleGrid>
      ) : (
        <SimpleGrid cols={2}>
          <NumberField
            label="Least allowed"
            placeholder="No limit"
            value={screening.min}
            onChange={(min) => set({ min })}
          />
          <NumberField
            label="Most allowed"
            placeholder="No limit"
            value={screening.max}
            onChange={(max) => set({ max })}
          />
        </SimpleGrid>
      )}
    </Fieldset>
  );
}
