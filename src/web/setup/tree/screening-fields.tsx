import { Fieldset, SimpleGrid, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { type Concern, levelChoices } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import type { Change } from "../editing/use-draft.js";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField } from "../fields/plain-fields.js";
import { NO_SCREENING } from "./concern-draft.js";
import { CONCERN_KIND_LABELS } from "./concern-kinds.js";

export function Screening({ draft, change }: FormProps<Concern>): ReactElement {
  const screening = draft.screening ?? NO_SCREENING;
  const set: Change<typeof screening> = (limits) => change({ screening: { ...screening, ...limits } });
  const level = { choices: levelChoices(draft), none: "No limit" };
  return (
    <Fieldset legend="Limits">
      <Text size="sm" c="dimmed" mb="xs">
        A candidate whose {CONCERN_KIND_LABELS[draft.kind].quantity} lies outside these limits is never funded, whatever
        its other merits.
      </Text>
      {draft.kind === "QUALITATIVE" ? (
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
