import { Button, Fieldset, SimpleGrid, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { quoteName } from "../../../utils/index.js";
import {
  type Concern,
  type Definition,
  findById,
  labelWithUnit,
  levelChoices,
  type Project,
} from "../editing/definition.js";
import { withEntry } from "../editing/figures.js";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField } from "../fields/plain-fields.js";

type Ranges = Project["ranges"];
type Range = NonNullable<Ranges>[number];

const NO_ENDS = { low: null, high: null, lowLevel: null, highLevel: null };

const takesRange = ({ kind }: Concern): boolean => kind !== "NPV" && kind !== "EQUIVALENT";

/** The ranges to save, without those on a criterion that has gone. It throws for one that is half given or reversed. */
export function plannedRanges(ranges: Ranges, { concerns }: Definition): Ranges {
  const known = (ranges ?? []).filter(({ concern, low, high, lowLevel, highLevel }) => {
    const name = findById(concerns, concern)?.name;
    if (name === undefined) return false;
    if ((low === null) !== (high === null) || (lowLevel === null) !== (highLevel === null)) {
      throw new Error(`Give both ends of the range on ${quoteName(name)}, or neither.`);
    }
    if (low !== null && high !== null && low > high)
      throw new Error(`The range on ${quoteName(name)} starts above its end.`);
    return true;
  });
  return known.length > 0 ? known : null;
}

interface RangeFieldsProps {
  concerns: Concern[];
  value: Ranges;
  onChange(value: Ranges): void;
}

export function RangeFields({ concerns, value, onChange }: RangeFieldsProps): ReactElement | null {
  const [isOpen, setOpen] = useState(Boolean(value?.length));
  const ranged = concerns.filter(takesRange);
  if (ranged.length === 0) return null;
  if (!isOpen && !value?.length) {
    return (
      <Button variant="subtle" size="compact-sm" style={{ alignSelf: "flex-start" }} onClick={() => setOpen(true)}>
        Say how uncertain these figures are
      </Button>
    );
  }
  return (
    <Fieldset legend="Ranges">
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          Where a figure is uncertain, give the lowest and the highest that it could be. The portfolio still uses the
          figure itself. Robustness shows whether the range could change the choice.
        </Text>
        {ranged.map((concern) => {
          const range = value?.find((each) => each.concern === concern.id) ?? { concern: concern.id, ...NO_ENDS };
          const set = (ends: Partial<Range>): void => {
            const next = { ...range, ...ends };
            const isBlank = (next.low ?? next.high ?? next.lowLevel ?? next.highLevel) === null;
            onChange(withEntry(value ?? [], (each) => each.concern === concern.id, isBlank ? null : next));
          };
          return <RangeEnds key={concern.id} concern={concern} range={range} set={set} />;
        })}
      </Stack>
    </Fieldset>
  );
}

function RangeEnds({
  concern,
  range,
  set,
}: {
  concern: Concern;
  range: Range;
  set(ends: Partial<Range>): void;
}): ReactElement {
  const label = (end: string): string => labelWithUnit({ name: `${end}: ${concern.name}`, unit: concern.unit });
  const levels = { choices: levelChoices(concern), none: "No range" };
  return (
    <SimpleGrid cols={2} spacing="xs" style={{ alignItems: "end" }}>
      {concern.kind === "QUALITATIVE" ? (
        <>
          <ChoiceField
            {...levels}
            label={label("Worst")}
            value={range.lowLevel}
            onChange={(lowLevel) => set({ lowLevel })}
          />
          <ChoiceField
            {...levels}
            label={label("Best")}
            value={range.highLevel}
            onChange={(highLevel) => set({ highLevel })}
          />
        </>
      ) : (
        <>
          <NumberField
            label={label("Lowest")}
            placeholder="No range"
            value={range.low}
            onChange={(low) => set({ low })}
          />
          <NumberField
            label={label("Highest")}
            placeholder="No range"
            value={range.high}
            onChange={(high) => set({ high })}
          />
        </>
      )}
    </SimpleGrid>
  );
}
