import { ActionIcon, Badge, Button, Card, Checkbox, Text, VisuallyHidden } from "@mantine/core";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import type { ClipboardEvent, ReactElement } from "react";
import { LIMITS, totalOf } from "../../../model/index.js";
import { formatQuantity, pluralise } from "../../../utils/index.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { type Definition, labelWithUnit } from "../editing/definition.js";
import { Editor, type FormProps } from "../editing/editor.js";
import { amountIn, withAmount } from "../editing/figures.js";
import { ItemRow } from "../editing/item-row.js";
import { NumberField, PercentField } from "../fields/number-field.js";
import { holdsSeveralCells, ParseError, parseNumber } from "../fields/parse-numbers.js";
import { TextField } from "../fields/plain-fields.js";
import { splitCells } from "../projects/paste.js";
import {
  budgetsOf,
  type Calendar,
  calendarConsequences,
  calendarOf,
  type CalendarRow,
  nextPeriod,
  planCalendar,
} from "./calendar.js";
import classes from "./periods.module.css";

/** The case's periods, and the grid in which they and their budgets are edited. */
export function Periods({ definition }: { definition: Definition }): ReactElement {
  const [editing, edit] = useSearchParam("periods");
  const { periods } = definition;
  const span = periods.length > 1 ? `, ${periods[0]?.name} to ${periods.at(-1)?.name}` : "";
  const badge = <Badge color="gray">{periods.length > 0 ? pluralise(periods.length, "period") + span : "None"}</Badge>;
  return (
    <Card py="xs">
      <ItemRow name="Periods" badges={badge} onEdit={() => edit("edit")}>
        With a budget for each year or other period, Birnam chooses when each project starts as well as whether.
      </ItemRow>
      {editing !== null && (
        <Editor
          definition={definition}
          title="Periods and their budgets"
          opened={calendarOf(definition)}
          find={calendarOf}
          plan={planCalendar}
          consequences={calendarConsequences}
          onClose={() => edit(null)}
        >
          {(form) => <CalendarGrid {...form} />}
        </Editor>
      )}
    </Card>
  );
}

/** Undefined unless every cell is a number with one reading. The field that was pasted into then shows the error. */
function parseBlock(text: string): (number | null)[][] | undefined {
  try {
    return splitCells(text.trimEnd()).map((cells) => cells.map((cell) => parseNumber(cell)));
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function CalendarGrid({ draft, change, definition }: FormProps<Calendar>): ReactElement {
  const { periods: rows, carryOver } = draft;
  const { resources } = definition;
  const setRow = (index: number, changes: Partial<CalendarRow>): void =>
    change({ periods: rows.map((row, position) => (position === index ? { ...row, ...changes } : row)) });

  /** A block of cells fills the budgets below and to the right. One row that is too long for that goes down the column. */
  const paste = (event: ClipboardEvent, top: number, left: number): void => {
    const text = event.clipboardData.getData("text/plain");
    const cells = holdsSeveralCells(text) ? parseBlock(text) : undefined;
    if (cells === undefined) return;
    const isTooWide = (line: unknown[]): boolean => left + line.length > resources.length;
    const block = cells.length === 1 && cells.some(isTooWide) ? cells.flat().map((cell) => [cell]) : cells;
    if (block.some(isTooWide) || top + block.length > rows.length) return;
    event.preventDefault();
    event.stopPropagation();
    const fill = (row: CalendarRow, line: (number | null)[] = []): CalendarRow["budgets"] =>
      line.reduce(
        (budgets, amount, offset) => withAmount(budgets, resources[left + offset]?.id ?? "", amount),
        row.budgets,
      );
    change({ periods: rows.map((row, index) => ({ ...row, budgets: fill(row, block[index - top]) })) });
  };

  return (
    <>
      <Text size="sm" c="dimmed">
        Leave a resource&rsquo;s column blank if only its total is limited. Value below 100% in later periods makes an
        earlier start worth more. You can paste budgets from a spreadsheet.
      </Text>
      {rows.length > 0 && (
        <div className={classes.scroller}>
          <table className={classes.table}>
            <thead>
              <tr>
                <th scope="col">Period</th>
                {resources.map((resource) => (
                  <th key={resource.id} scope="col">
                    {labelWithUnit(resource)}
                  </th>
                ))}
                <th scope="col">Value if started then (%)</th>
                <th scope="col">
                  <VisuallyHidden>Remove</VisuallyHidden>
                </th>
              </tr>
            </thead>
            <tbody>
              {rows.map((row, index) => (
                <tr key={row.id}>
                  <td>
                    <TextField
                      aria-label={`Name of period ${index + 1}`}
                      required
                      value={row.name}
                      onChange={(name) => setRow(index, { name })}
                    />
                  </td>
                  {resources.map(({ id, name }, column) => (
                    <td key={id} onPasteCapture={(event) => paste(event, index, column)}>
                      <NumberField
                        aria-label={`${name} in ${row.name}`}
                        value={amountIn(row.budgets, id)}
                        onChange={(amount) => setRow(index, { budgets: withAmount(row.budgets, id, amount) })}
                      />
                    </td>
                  ))}
                  <td>
                    <PercentField
                      aria-label={`Value if started in ${row.name} (%)`}
                      required
                      check={(percent) => percent < 0 && "Give 0 or more."}
                      value={row.factor}
                      onChange={(factor) => setRow(index, { factor })}
                    />
                  </td>
                  <td>
                    <ActionIcon
                      variant="subtle"
                      color="gray"
                      size="input-sm"
                      aria-label={`Remove ${row.name}`}
                      onClick={() => change({ periods: rows.toSpliced(index, 1) })}
                    >
                      <IconTrash size={16} />
                    </ActionIcon>
                  </td>
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row">In all</th>
                {resources.map(({ id }) => {
                  const amounts = budgetsOf(rows, id).map(({ amount }) => amount);
                  return <td key={id}>{amounts.length > 0 && formatQuantity(totalOf(amounts))}</td>;
                })}
              </tr>
              <tr>
                <th scope="row">Carry over what is unspent</th>
                {resources.map(({ id, name }) => (
                  <td key={id}>
                    <Checkbox
                      aria-label={`Carry over unspent ${name}`}
                      disabled={budgetsOf(rows, id).length === 0}
                      checked={carryOver.includes(id)}
                      onChange={({ currentTarget }) =>
                        change({
                          carryOver: currentTarget.checked
                            ? [...carryOver, id]
                            : carryOver.filter((other) => other !== id),
                        })
                      }
                    />
                  </td>
                ))}
              </tr>
            </tfoot>
          </table>
        </div>
      )}
      <Button
        variant="default"
        leftSection={<IconPlus size={16} />}
        style={{ alignSelf: "flex-start" }}
        disabled={rows.length >= LIMITS.periods}
        onClick={() => change({ periods: [...rows, nextPeriod(rows, definition.periods)] })}
      >
        Add a period
      </Button>
    </>
  );
}
