import { Button, Fieldset, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { formatQuantity } from "../../../utils/index.js";
import { labelWithUnit, type Project } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { amountIn } from "../editing/figures.js";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField } from "../fields/plain-fields.js";
import classes from "./periods.module.css";
import { offsetName, spendOf, withSpendAt, withStartLimit } from "./phasing.js";

/** In a case with periods: what a project spends in each period from its start, and when it may start. */
export function TimingFields({
  draft: project,
  change,
  definition: { resources, periods },
}: FormProps<Project>): ReactElement {
  const { start, ongoing } = project;
  const duration = Math.max(1, ...resources.map(({ id }) => spendOf(project, id).length));
  const [rowsAsked, setRowsAsked] = useState(duration);
  // Clearing a cell on the way to retyping it must not take its row away.
  if (duration > rowsAsked) setRowsAsked(duration);
  const positionOf = (period?: string | null): number => periods.findIndex(({ id }) => id === period);
  const earliest = Math.max(0, positionOf(start?.earliest));
  const continuesAtOnce = ongoing !== null && !start?.earliest;
  return (
    <Fieldset legend={ongoing ? "Still to spend, and when" : "Cost and timing"} miw={0}>
      <Stack gap="sm">
        <div className={classes.scroller}>
          <table className={classes.table}>
            <thead>
              <tr>
                <th scope="col">From its start</th>
                {resources.map((resource) => (
                  <th key={resource.id} scope="col">
                    {labelWithUnit(resource)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {Array.from({ length: rowsAsked }, (_, offset) => (
                <tr key={offset}>
                  <th scope="row">{offsetName(offset)}</th>
                  {resources.map(({ id, name }) => (
                    <SpendCell
                      key={id}
                      label={`${name} in its ${offsetName(offset)}`}
                      required={offset === 0}
                      value={spendOf(project, id)[offset] ?? null}
                      onChange={(amount) => change(withSpendAt(project, id, offset, amount))}
                    />
                  ))}
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row">In all</th>
                {resources.map(({ id }) => (
                  <td key={id}>{formatQuantity(amountIn(project.cost, id) ?? 0)}</td>
                ))}
              </tr>
            </tfoot>
          </table>
        </div>
        {rowsAsked < periods.length && (
          <Button
            variant="default"
            size="xs"
            leftSection={<IconPlus size={14} />}
            style={{ alignSelf: "flex-start" }}
            onClick={() => setRowsAsked(rowsAsked + 1)}
          >
            It runs for another period
          </Button>
        )}
        <SimpleGrid cols={2}>
          <ChoiceField
            label="Earliest start"
            choices={periods}
            none="The first period"
            value={start?.earliest ?? null}
            onChange={(period) => change(withStartLimit(project, "earliest", period))}
          />
          <ChoiceField
            label="Latest start"
            choices={periods}
            none={continuesAtOnce ? "It continues at once" : "Any in which it can finish"}
            error={start?.latest && positionOf(start.latest) < earliest && "That is before the earliest."}
            value={start?.latest ?? null}
            onChange={(period) => change(withStartLimit(project, "latest", period))}
          />
        </SimpleGrid>
        {ongoing && (
          <Text size="sm" c="dimmed">
            A later start lets the plan put this project on hold until then.
          </Text>
        )}
        {earliest + duration > periods.length && (
          <Text size="sm" c="red.8" role="status">
            It cannot finish by the end of {periods.at(-1)?.name}, so no plan will include it.
          </Text>
        )}
      </Stack>
    </Fieldset>
  );
}

interface SpendCellProps {
  label: string;
  required: boolean;
  value: number | null;
  onChange(amount: number | null): void;
}

/** A blank before a later amount is stored as 0, but stays blank while it is being retyped. */
function SpendCell({ label, required, value, onChange }: SpendCellProps): ReactElement {
  const [isBlank, setIsBlank] = useState(false);
  return (
    <td>
      <NumberField
        aria-label={label}
        required={required}
        placeholder={required ? "Write 0 for none" : undefined}
        value={isBlank && value === 0 ? null : value}
        onChange={(amount) => {
          setIsBlank(amount === null);
          onChange(amount);
        }}
      />
    </td>
  );
}
