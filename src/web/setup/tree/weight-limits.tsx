import { Badge, Button, Card, Fieldset, Group, Radio, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { formatExactPercent, formatQuantity, pluralise, quoteName } from "../../../utils/index.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { type Concern, type Definition, type Edit, findById } from "../editing/definition.js";
import { Editor, type FormProps } from "../editing/editor.js";
import { ItemRow } from "../editing/item-row.js";
import { NumberField, PercentField } from "../fields/number-field.js";
import { ChoiceField } from "../fields/plain-fields.js";

type Details = Pick<Definition, "uncertainty">;
type Limit = NonNullable<Details["uncertainty"]["weights"]>[number];

/** The form edits two shapes: min ≤ w[a] ≤ max, and w[a] ≥ times × w[b]. A case file may hold any other. */
function shapeOf({ terms: [first, second, third], min, max }: Limit): "share" | "ratio" | "other" {
  if (first?.factor !== 1 || third !== undefined) return "other";
  if (second === undefined) return "share";
  return second.factor <= 0 && min === 0 && max === null ? "ratio" : "other";
}

function describeLimit(limit: Limit, concerns: Concern[]): string {
  const { terms, min, max } = limit;
  const names = terms.map(({ concern }) => quoteName(findById(concerns, concern)?.name ?? concern));
  const ends = [
    min !== null && `at least ${formatExactPercent(min)}`,
    max !== null && `at most ${formatExactPercent(max)}`,
  ];
  if (shapeOf(limit) === "ratio") {
    const times = -terms[1]!.factor;
    return `${names[0]} weighs at least ${times === 1 ? "" : `${formatQuantity(times)} times `}as much as ${names[1]}.`;
  }
  const sum = terms.map(({ factor }, at) => {
    const sign = factor < 0 ? "− " : at > 0 ? "+ " : "";
    return `${sign}${Math.abs(factor) === 1 ? "" : `${formatQuantity(Math.abs(factor))} × `}${names[at]}`;
  });
  return `${sum.join(" ")} ${terms.length === 1 ? "weighs" : "comes to"} ${ends.filter(Boolean).join(" and ")}.`;
}

function planLimits({ uncertainty }: Details): Edit {
  uncertainty.weights?.forEach(({ terms, min, max }, index) => {
    const refuse = (cause: string): never => {
      throw new Error(`Limit ${index + 1} ${cause}.`);
    };
    if (new Set(terms.map(({ concern }) => concern)).size < terms.length) refuse("compares a criterion with itself");
    if (min === null && max === null) refuse("needs a least weight, a most weight or both");
    if (min !== null && max !== null && min > max) refuse("has its least weight above its most");
  });
  return { uncertainty };
}

export function WeightLimits({ definition }: { definition: Definition }): ReactElement {
  const [editing, edit] = useSearchParam("limits");
  const { weights } = definition.uncertainty;
  const find = ({ uncertainty }: Definition): Details => ({ uncertainty });
  const state =
    weights === null
      ? "As the answers allow"
      : weights.length === 0
        ? "Any weights"
        : pluralise(weights.length, "limit");
  return (
    <Card py="xs">
      <ItemRow
        name="How far the weights may vary"
        badges={<Badge color="gray">{state}</Badge>}
        onEdit={() => edit("edit")}
      >
        {weights?.map((limit) => describeLimit(limit, definition.concerns)).join(" ") ||
          "Used only to check how firm the portfolio is."}
      </ItemRow>
      {editing !== null && (
        <Editor
          definition={definition}
          title="How far the weights may vary"
          opened={find(definition)}
          find={find}
          plan={planLimits}
          onClose={() => edit(null)}
        >
          {(form) => <LimitsForm {...form} />}
        </Editor>
      )}
    </Card>
  );
}

function LimitsForm({ draft, change, definition }: FormProps<Details>): ReactElement {
  const { weights } = draft.uncertainty;
  const { concerns } = definition;
  const set = (limits: Limit[] | null): void => change({ uncertainty: { weights: limits } });
  const [first = "", second = ""] = concerns.map(({ id }) => id);
  const share: Limit = { terms: [{ concern: first, factor: 1 }], min: null, max: null };
  const ratio: Limit = { terms: [...share.terms, { concern: second, factor: -1 }], min: 0, max: null };
  return (
    <>
      <Radio.Group
        label="Robustness tries all the weights that are"
        description="This changes neither the weights in use nor the portfolio."
        value={weights === null ? "answers" : "limits"}
        onChange={(source) => set(source === "answers" ? null : (definition.uncertainty.weights ?? []))}
      >
        <Stack gap="xs" mt="xs">
          <Radio value="answers" label="Allowed by the panel’s answers" />
          <Radio value="limits" label="Within my own limits, whatever the answers" />
        </Stack>
      </Radio.Group>
      {weights?.map((limit, index) => (
        <Fieldset key={`${index} of ${weights.length}`} legend={`Limit ${index + 1}`}>
          <LimitFields limit={limit} concerns={concerns} onChange={(changed) => set(weights.with(index, changed))} />
          <Button
            variant="subtle"
            color="red"
            size="compact-sm"
            mt="xs"
            onClick={() => set(weights.toSpliced(index, 1))}
          >
            Remove limit {index + 1}
          </Button>
        </Fieldset>
      ))}
      {weights?.length === 0 && (
        <Text size="sm" c="dimmed">
          With no limit, any weights are tried.
        </Text>
      )}
      {weights && (
        <Group gap="xs">
          <Button variant="default" size="xs" onClick={() => set([...weights, share])}>
            Limit one weight
          </Button>
          <Button variant="default" size="xs" onClick={() => set([...weights, ratio])}>
            Compare two weights
          </Button>
        </Group>
      )}
    </>
  );
}

function LimitFields({
  limit,
  concerns,
  onChange,
}: {
  limit: Limit;
  concerns: Concern[];
  onChange(limit: Limit): void;
}): ReactElement {
  const { terms } = limit;
  const setTerm = (at: number, changes: Partial<Limit["terms"][number]>): void =>
    onChange({ ...limit, terms: terms.with(at, { ...terms[at]!, ...changes }) });
  const criterion = (at: number, label: string): ReactElement => (
    <ChoiceField
      label={label}
      choices={concerns}
      value={terms[at]!.concern}
      onChange={(concern) => concern !== null && setTerm(at, { concern })}
    />
  );
  const check = (percent: number): string | false => (percent < 0 || percent > 100) && "Give a weight from 0 to 100%.";
  switch (shapeOf(limit)) {
    case "share":
      return (
        <Stack gap="xs">
          {criterion(0, "Criterion")}
          <SimpleGrid cols={2} spacing="xs">
            <PercentField
              label="Weighs at least (%)"
              check={check}
              value={limit.min}
              onChange={(min) => onChange({ ...limit, min })}
            />
            <PercentField
              label="And at most (%)"
              check={check}
              value={limit.max}
              onChange={(max) => onChange({ ...limit, max })}
            />
          </SimpleGrid>
        </Stack>
      );
    case "ratio":
      return (
        <Stack gap="xs">
          {criterion(0, "Criterion")}
          <NumberField
            label="Weighs at least this many times"
            required
            check={(times) => times < 0 && "Give a number that is not negative."}
            value={-terms[1]!.factor || null}
            onChange={(times) => setTerm(1, { factor: -(times ?? 0) })}
          />
          {criterion(1, "As much as")}
        </Stack>
      );
    case "other":
      return <Text size="sm">{describeLimit(limit, concerns)}</Text>;
  }
}
