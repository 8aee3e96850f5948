import { Button, Fieldset, SimpleGrid, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import {
  type Amount,
  type Concern,
  isNamedCost,
  levelChoices,
  type Measure,
  type Performance,
  type Resource,
  labelWithUnit,
} from "../editing/definition.js";
import { amountIn, measureIn, createMeasure, withAmount, withEntry, withMeasure } from "../editing/figures.js";
import { CashFlowsField, NumberField } from "./number-field.js";
import { ChoiceField } from "./plain-fields.js";

interface MeasureFieldProps {
  concern: Concern;
  label: string;
  /** What a blank stands for. */
  blank: string;
  /** Whether it takes the focus when its form opens. */
  focused?: boolean;
  value: Measure | null;
  onChange(value: Measure | null): void;
}

/** A performance, in the form that its kind of concern takes. */
export function MeasureField(props: MeasureFieldProps): ReactElement {
  const { concern, blank, focused, value, onChange } = props;
  const label = labelWithUnit({ name: props.label, unit: concern.unit });
  const inputProps = { label, "data-autofocus": focused || undefined };
  const set =
    <Key extends keyof Measure>(key: Key) =>
    (given: Measure[Key]) =>
      onChange(given === null ? null : createMeasure({ [key]: given }));
  switch (concern.kind) {
    case "QUALITATIVE":
      return (
        <ChoiceField
          {...inputProps}
          choices={levelChoices(concern)}
          none={blank}
          value={value?.level ?? null}
          onChange={set("level")}
        />
      );
    case "NPV":
      return (
        <CashFlowsField
          {...inputProps}
          placeholder={blank}
          value={value?.cashFlows ?? null}
          onChange={set("cashFlows")}
        />
      );
    case "EQUIVALENT":
      return <QuantitiesField {...props} label={label} />;
    case "DIRECT":
    case "QUANTITATIVE":
      return <NumberField {...inputProps} placeholder={blank} value={value?.number ?? null} onChange={set("number")} />;
  }
}

/** A type that a performance leaves out counts as 0, so once one is given, the rest may not stay blank. */
function QuantitiesField({ concern, label, blank, focused, value, onChange }: MeasureFieldProps): ReactElement {
  const { types } = concern;
  const [cleared, setCleared] = useState<string[]>([]);
  const blanks = types.map(({ id }) => id).filter((id) => value === null || cleared.includes(id));
  const quantities = value?.quantities ?? [];
  const set = (type: string, quantity: number | null): void => {
    const next = withEntry(blanks, (id) => id === type, quantity === null ? type : null);
    const given = withEntry(quantities, (entry) => entry.type === type, quantity === null ? null : { type, quantity });
    setCleared(next);
    onChange(next.length === types.length ? null : createMeasure({ quantities: given }));
  };
  const fill = (): void => {
    setCleared([]);
    onChange(createMeasure({ quantities }));
  };
  return (
    <Fieldset legend={label}>
      {types.length === 0 && (
        <Text size="sm" c="dimmed">
          This criterion has no types yet.
        </Text>
      )}
      <SimpleGrid cols={{ base: 1, xs: 2 }} verticalSpacing="xs">
        {types.map(({ id, name }) => (
          <NumberField
            key={id}
            label={name || "Unnamed type"}
            data-autofocus={focused || undefined}
            required={value !== null && blanks.includes(id)}
            placeholder={value === null ? blank : undefined}
            value={blanks.includes(id) ? null : (quantities.find(({ type }) => type === id)?.quantity ?? 0)}
            onChange={(quantity) => set(id, quantity)}
          />
        ))}
      </SimpleGrid>
      {blanks.length > 0 && (
        <Button variant="subtle" size="compact-sm" mt="xs" onClick={fill}>
          Fill the blanks with 0
        </Button>
      )}
    </Fieldset>
  );
}

interface AmountFieldsProps {
  resources: Resource[];
  /** Goes before each name. */
  prefix: string;
  /** What a blank stands for. Left out, each amount must be given. */
  blank?: string;
  value: Amount[];
  onChange(value: Amount[]): void;
}

export function AmountFields({ resources, prefix, blank, value, onChange }: AmountFieldsProps): ReactElement[] {
  return resources.map((resource) => (
    <NumberField
      key={resource.id}
      label={labelWithUnit({ ...resource, name: isNamedCost(resource) ? prefix : `${prefix}: ${resource.name}` })}
      required={blank === undefined}
      placeholder={blank ?? "Write 0 for none"}
      value={amountIn(value, resource.id)}
      onChange={(amount) => onChange(withAmount(value, resource.id, amount))}
    />
  ));
}

interface PerformanceFieldsProps {
  /** What a blank means on a concern that the panel rates. */
  blankIfRated?: string;
  concerns: Concern[];
  prefix?: string;
  blank: string;
  /** The concern at which the form opens. */
  startAt?: string;
  value: Performance[];
  onChange(value: Performance[]): void;
}

// A drawer gives a field the focus without scrolling to it.
const scrollTo = (element: Element | null): void => void element?.scrollIntoView({ block: "nearest" });

export function PerformanceFields(props: PerformanceFieldsProps): ReactElement[] {
  const { concerns, prefix, blank, blankIfRated = blank, startAt, value, onChange } = props;
  return concerns.map((concern) => (
    <div key={concern.id} ref={concern.id === startAt ? scrollTo : undefined}>
      <MeasureField
        concern={concern}
        label={prefix ? `${prefix}: ${concern.name}` : concern.name}
        blank={concern.rated ? blankIfRated : blank}
        focused={concern.id === startAt}
        value={measureIn(value, concern.id)}
        onChange={(measure) => onChange(withMeasure(value, concern.id, measure))}
      />
    </div>
  ));
}
