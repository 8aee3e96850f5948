import { ActionIcon, Menu, SimpleGrid } from "@mantine/core";
import { IconArrowMerge } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { quoteName } from "../../../utils/index.js";
import {
  type Concern,
  type Level,
  levelChoices,
  levelName,
  newNamed,
  findById,
  labelWithUnit,
} from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { newLevel } from "./concern-draft.js";
import { ElementList } from "./element-list.js";
import { CONCERN_KIND_LABELS } from "./concern-kinds.js";
import { canMerge, mergeLevels } from "./merge-levels.js";

export function Types({ draft, change }: FormProps<Concern>): ReactElement {
  return (
    <ElementList
      legend="Types"
      lead="The types of thing that you count. The panel compares one unit of each."
      noun="type"
      items={draft.types}
      blank={newNamed}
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
        label="Common type"
        description="The others are converted into this one, and the levels below are amounts of it."
        choices={draft.types.map(({ id, name }) => ({ id, name: name || "Unnamed type" }))}
        none="Not chosen yet"
        value={draft.referenceType}
        onChange={(referenceType) => change({ referenceType })}
      />
    </ElementList>
  );
}

const CURVE_CAUTION =
  "Each project is valued on its own, so with more than two levels, two half projects can be worth more than the whole. If the figures simply add up, use two levels.";

export function Levels({ draft, change, definition }: FormProps<Concern>): ReactElement {
  const isNew = findById(definition.concerns, draft.id) === undefined;
  // Left on the second of several levels, the lower reference would quietly give the rest a negative value.
  const changeLevels = (levels: Level[]): void => {
    const follows = isNew && levels.length > draft.levels.length && draft.lower === draft.levels.at(-1)?.id;
    change(follows ? { levels, lower: levels.at(-1)?.id } : { levels });
  };
  const isQualitative = draft.kind === "QUALITATIVE";
  // Between numeric levels value is interpolated, so removing one of those loses no figure.
  const merges = isQualitative && !isNew;
  const reference = { choices: levelChoices(draft), none: "Not chosen yet" };
  const what = isQualitative
    ? "The descriptions that a project can have"
    : `A few typical figures for the ${CONCERN_KIND_LABELS[draft.kind].quantity}`;
  return (
    <ElementList
      legend="Levels, best first"
      lead={`${what}. The panel compares them in pairs, so three to five is usually enough. Renaming one keeps its judgments.${merges ? " Merging two keeps their projects too." : ""}${isQualitative ? "" : ` ${CURVE_CAUTION}`}`}
      action={merges ? (index, label) => <MergeMenu {...{ draft, change, index, label }} /> : undefined}
      noun="level"
      items={draft.levels}
      blank={newLevel}
      onChange={changeLevels}
      fields={({ name, at }, label, set) => (
        <>
          {!isQualitative && (
            <NumberField
              required
              aria-label={`Number of ${label}`}
              placeholder={labelWithUnit({ name: "Number", unit: draft.unit })}
              value={at}
              onChange={(at) => set({ at })}
            />
          )}
          <TextField
            required={isQualitative}
            aria-label={`Name of ${label}`}
            placeholder={isQualitative ? "Name" : "Name (optional)"}
            value={name}
            onChange={(name) => set({ name })}
          />
        </>
      )}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <ChoiceField
          {...reference}
          label="A good result"
          description="Clearly worth having. It scores 100 points."
          value={draft.upper}
          onChange={(upper) => change({ upper })}
        />
        <ChoiceField
          {...reference}
          label="A neutral result"
          description="Neither good nor bad. It scores 0 points."
          value={draft.lower}
          onChange={(lower) => change({ lower })}
        />
      </SimpleGrid>
    </ElementList>
  );
}

type MergeMenuProps = Pick<FormProps<Concern>, "draft" | "change"> & { index: number; label: string };

function MergeMenu({ draft, change, index, label }: MergeMenuProps): ReactElement {
  const from = draft.levels[index] as Level;
  const neighbours = [index - 1, index + 1]
    .flatMap((other) => draft.levels[other] ?? [])
    .filter((into) => canMerge(draft, from, into));
  return (
    <Menu position="bottom-end" withinPortal={false}>
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          bg="transparent"
          aria-label={`Merge ${label}`}
          title="Merge into a neighbour"
          disabled={neighbours.length === 0}
        >
          <IconArrowMerge size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown maw="80vw">
        {neighbours.map((into) => (
          <Menu.Item key={into.id} onClick={() => change(mergeLevels(draft, from, into))}>
            Merge into {quoteName(levelName(into, null))}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
