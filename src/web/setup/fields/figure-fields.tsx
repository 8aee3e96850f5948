import { Button, Fieldset, SimpleGrid, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import {
  type Amount,
  amountIn,
  type Concern,
  levelName,
  type Measure,
  measureIn,
  measureOf,
  type Performance,
  type Resource,
  withAmount,
  withEntry,
  withMeasure,
  withUnit,
} from "../editing/definition.js";
import { CashFlowsField, NumberField } from "./number-field.js";
import { ChoiceField } from "./plain-fields.js";

export const levelChoices = ({ levels, unit }: Concern): { id: string; name: string }[] =>
  levels.map((level) => ({ id: level.id, name: levelName(level, unit) }));

interface MeasureFieldProps {
  concern: Concern;
  label: string;
  /** What a blank stands for. */
  blank: string;
  value: Measure | null;
  onChange(value: Measure | null): void;
}

/** A performance, in the form that its kind of concern takes. */
export function MeasureField(props: MeasureFieldProps): ReactElement {
  const { concern, blank, value, onChange } = props;
  const label = withUnit({ name: props.label, unit: concern.unit });
  const set =
    <Key extends keyof Measure>(key: Key) =>
    (given: Measure[Key]) =>
      onChange(given === null ? null : measureOf({ [key]: given }));
  switch (concern.kind) {
    case "QUALITATIVE":
      return (
        <ChoiceField
          label={label}
          choices={levelChoices(concern)}
          none={blank}
          value={value?.level ?? null}
          onChange={set("level")}
        />
      );
    case "NPV":
      return (
        <CashFlowsField
          label={label}
          placeholder={blank}
          value={value?.cashFlows ?? null}
          onChange={set("cashFlows")}
        />
      );
    case "EQUIVALENT":
      return <QuantitiesField {...props} label={label} />;
    default:
      return <NumberField label={label} placeholder={blank} value={value?.number ?? null} onChange={set("number")} />;
  }
}

/** A type that a performance leaves out counts as 0, so once one is given, the rest may not stay blank. */
function QuantitiesField({ concern: { types }, label, blank, value, onChange }: MeasureFieldProps): ReactElement {
  const [cleared, setCleared] = useState<string[]>([]);
  const blanks = types.map(({ id }) => id).filter((id) => value === null || cleared.includes(id));
  const quantities = value?.quantities ?? [];
  const set = (type: string, quantity: number | null): void => {
    const next = withEntry(blanks, (id) => id === type, quantity === null ? type : null);
    const given = withEntry(quantities, (entry) => entry.type === type, quantity === null ? null : { type, quantity });
    setCleared(next);
    onChange(next.length === types.length ? null : measureOf({ quantities: given }));
  };
  const fill = (): void => {
    setCleared([]);
    onChange(measureOf({ quantities }));
  };
  return (
    <Fieldset legend={label}>
      {types.length === 0 && (
        <Text size="sm" c="dimmed">
          This concern has no types yet.
        </Text>
      )}
      <SimpleGrid cols={{ base: 1, xs: 2 }} verticalSpacing="xs">
        {types.map(({ id, name }) => (
          <NumberField
            key={id}
            label={name || "Unnamed type"}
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

interface ListProps<T> {
  /** Goes before each name. */
  prefix?: string;
  value: T[];
  onChange(value: T[]): void;
}

/** With no words for `blank`, each amount must be given. */
export function AmountFields({
  resources,
  prefix,
  blank,
  value,
  onChange,
}: ListProps<Amount> & { resources: Resource[]; blank?: string }): ReactElement[] {
  return resources.map((resource) => (
    <NumberField
      key={resource.id}
      label={`${prefix}: ${withUnit(resource)}`}
      required={blank === undefined}
      placeholder={blank ?? "Write 0 for none"}
      value={amountIn(value, resource.id)}
      onChange={(amount) => onChange(withAmount(value, resource.id, amount))}
    />
  ));
}

export function PerformanceFields({
  concerns,
  prefix,
  blank,
  value,
  onChange,
}: ListProps<Performance> & { concerns: Concern[]; blank: string }): ReactElement[] {
  return concerns.map((concern) => (
    <div key={concern.id} data-concern={concern.id}>
      <MeasureField
        concern={concern}
        label={prefix ? `${prefix}: ${concern.name}` : concern.name}
        blank={blank}
        value={measureIn(value, concern.id)}
        onChange={(measure) => onChange(withMeasure(value, concern.id, measure))}
      />
    </div>
  ));
}
