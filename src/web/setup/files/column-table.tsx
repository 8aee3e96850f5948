import { Box, Stack, Table, TagsInput, Text, VisuallyHidden } from "@mantine/core";
import type { ReactElement } from "react";
import { LIMITS } from "../../../model/index.js";
import { DECIMAL_MARKS } from "../fields/decimal-mark-field.js";
import { formatQuantity, pluralise } from "../../../utils/index.js";
import type { DecimalMark } from "../fields/parse-numbers.js";
import { ChoiceField } from "../fields/plain-fields.js";
import {
  choiceFor,
  type ColumnChoice,
  type WizardProps,
  columnName,
  type Preview,
  type PreviewColumn,
  withChoices,
} from "./preview.js";
import { type CaseParts, currentTarget, remapColumn, targetsOf } from "./column-mapping.js";

const TOTALS_SHOWN = 6;
const YEARS = Array.from({ length: LIMITS.years }, (_, year) => ({ id: String(year), name: `Year ${year}` }));

/** A total means nothing while it is unclear how the column's numbers are written. */
function totalOf({ column, sum }: PreviewColumn, { obstacles }: Preview): string | undefined {
  const unclear = obstacles.some((obstacle) => obstacle.column === column && obstacle.row !== null);
  return sum === null || unclear ? undefined : formatQuantity(sum);
}

function summariseColumns(preview: Preview): string {
  const read = preview.columns.filter(({ role }) => role !== "IGNORE");
  const totals = read.flatMap((column) => {
    const total = totalOf(column, preview);
    return total === undefined ? [] : `${columnName(column)} ${total}`;
  });
  const shown = totals.slice(0, TOTALS_SHOWN).join(" · ") + (totals.length > TOTALS_SHOWN ? " …" : "");
  return `${pluralise(read.length, "column")} of ${preview.columns.length} read.${shown && ` Totals: ${shown}`}`;
}

type Props = WizardProps & { parts: CaseParts };

/** The top of the sheet, with what each column is read as above it. */
export function ColumnTable(props: Props): ReactElement {
  const { columns, sample, headerRow, lastHeaderRow, leftOut } = props.preview;
  const left = new Set(leftOut.map(({ row }) => row));
  return (
    <>
      <Text size="sm">{summariseColumns(props.preview)}</Text>
      {props.parts.concerns.length === 0 && (
        <Text size="sm" c="dimmed">
          To have the panel judge a column, read it as a new concern: <b>measured</b>, such as people served, or{" "}
          <b>in words</b>, such as “high” and “low”. A <b>score</b> is not judged. It counts as it stands, so beside
          other concerns it should run from 0 to 1.
        </Text>
      )}
      <Box role="region" aria-label="The top of the sheet" tabIndex={0} mah={460} style={{ overflow: "auto" }}>
        <Table withColumnBorders withTableBorder verticalSpacing={4} stickyHeader>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={48}>
                <VisuallyHidden>Row</VisuallyHidden>
              </Table.Th>
              {columns.map((column) => (
                <Table.Th key={column.column} miw={205} py="xs" fw={400} style={{ verticalAlign: "top" }}>
                  <ColumnControls {...props} column={column} />
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {sample.map(({ row, cells }) => {
              const isHeader = headerRow > 0 && row >= headerRow && row <= lastHeaderRow;
              return (
                <Table.Tr key={row} bg={isHeader ? "gray.1" : undefined} fw={isHeader ? 600 : undefined}>
                  <Table.Td c="dimmed">{row}</Table.Td>
                  {cells.map((cell, index) => (
                    <Table.Td
                      key={index}
                      maw={260}
                      c={left.has(row) || columns[index]?.role === "IGNORE" ? "dimmed" : undefined}
                      td={left.has(row) ? "line-through" : undefined}
                    >
                      <Text inherit truncate title={cell}>
                        {cell}
                      </Text>
                    </Table.Td>
                  ))}
                </Table.Tr>
              );
            })}
          </Table.Tbody>
        </Table>
      </Box>
    </>
  );
}

function ColumnControls({ column, parts, ...wizard }: Props & { column: PreviewColumn }): ReactElement {
  const { preview, options, correct } = wizard;
  const { letter, heading, guessed } = column;
  const now = currentTarget(column, options, parts);
  const offered = targetsOf(parts);
  const targets = offered.some(({ id }) => id === now.id) ? offered : [...offered, now];
  const stated = choiceFor(options, column.column);
  const state = (changes: Partial<ColumnChoice>): void => correct(withChoices(options, { ...stated, ...changes }));
  const decimal = stated.decimal ?? column.decimal;
  const words = preview.sample
    .filter(({ row }) => row > preview.lastHeaderRow)
    .flatMap(({ cells }) => cells[preview.columns.indexOf(column)] || []);
  const total = totalOf(column, preview);
  const notes = [guessed && "Guessed", total && `Total ${total}`].filter(Boolean);
  return (
    <Stack gap={4}>
      <Text size="xs" fw={600} truncate maw={240} title={heading}>
        {heading === "" ? letter : `${letter}: ${heading}`}
      </Text>
      <ChoiceField
        size="xs"
        aria-label={`Read column ${letter} as`}
        choices={targets}
        value={now.id}
        onChange={(id) => {
          const chosen = targets.find((target) => target.id === id);
          if (chosen !== undefined) correct(remapColumn(wizard, parts, column, chosen));
        }}
      />
      {now.yearly && (
        <ChoiceField
          size="xs"
          aria-label={`Year of column ${letter}`}
          choices={YEARS}
          value={String(now.year)}
          onChange={(year) => state({ ...now.choice, year: Number(year) })}
        />
      )}
      {decimal && (
        <ChoiceField
          size="xs"
          aria-label={`Numbers in column ${letter}`}
          choices={DECIMAL_MARKS}
          value={decimal}
          onChange={(mark) => state({ decimal: mark as DecimalMark })}
        />
      )}
      {now.choice.role === "ONGOING" && (
        <TagsInput
          size="xs"
          aria-label={`Words in column ${letter} that mean under way`}
          placeholder="Words for under way"
          data={[...new Set(words)]}
          splitChars={[]}
          value={stated.yesWords ?? []}
          onChange={(yesWords) => state({ yesWords: yesWords.length > 0 ? yesWords : undefined })}
        />
      )}
      <Text size="xs" c="dimmed">
        {notes.join(" · ")}
      </Text>
    </Stack>
  );
}
