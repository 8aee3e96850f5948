import { Box, Button, SimpleGrid, Table, Text, VisuallyHidden } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { totalOf as addExactly } from "../../../model/index.js";
import { formatList, formatNumber, formatQuantity, pluralise, quoteName } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { ParsingOptions, SheetField } from "./parsing-options.js";
import { columnName, type Preview, type PreviewColumn, totalOf, type WizardProps } from "./preview.js";

function describeSource({ format, sheet, headerRow, lastHeaderRow, columns }: Preview): string {
  if (format === "MCB") return "An M-MACBETH model, with its tree, judgments and options.";
  const header = headerRow === lastHeaderRow ? `row ${headerRow}` : `rows ${headerRow} to ${lastHeaderRow}`;
  const read = columns.filter(({ role }) => role !== "IGNORE").length;
  const where = `${sheet === null ? "" : ` from the sheet ${quoteName(sheet)}`}, ${headerRow === 0 ? "with no header" : `under the header in ${header}`}`;
  return `${formatNumber(read)} of ${pluralise(columns.length, "column")} read${where}. Compare the totals with your own.`;
}

/** The file at a glance, so that the guesses that matter are seen without scrolling. */
export function FileSummary({ fileName, ...wizard }: WizardProps & { fileName: string }): ReactElement {
  const { preview } = wizard;
  const isList = preview.format !== "MCB";
  const [opened, setOpened] = useState(isList && preview.headerRow === 0);
  const inRole = (...roles: string[]): PreviewColumn[] => preview.columns.filter(({ role }) => roles.includes(role));
  const from = (columns: PreviewColumn[]): string =>
    columns.length === 0 ? "No column yet" : `From ${formatList(columns.map(columnName).map(quoteName), 3)}`;
  const [firstCost] = [...inRole("SPEND"), ...inRole("COST")];
  const costs = inRole(firstCost?.role ?? "").filter(({ resource }) => resource === firstCost?.resource);
  const isSettled = costs.length > 0 && costs.every((column) => totalOf(column, preview) !== undefined);
  const cost = isSettled
    ? formatQuantity(addExactly(costs.map(({ sum }) => sum ?? 0)), firstCost?.unit ?? undefined)
    : "–";
  const isCounted = !preview.obstacles.some(({ option }) => option === "combine" || option === "transpose");
  const criteria = inRole("PERFORMANCE");
  const toggle = (
    <Button variant="subtle" size="compact-sm" aria-expanded={opened} onClick={() => setOpened(!opened)}>
      Header and format
    </Button>
  );
  return (
    <Section title={fileName} lead={describeSource(preview)} actions={isList && toggle}>
      {isList && (
        <SimpleGrid cols={{ base: 1, xs: 3 }} verticalSpacing="xs">
          <Figure
            label="Projects"
            value={isCounted ? formatNumber(preview.projects) : "–"}
            note={from(inRole("NAME", "ID"))}
          />
          <Figure label="Total cost" value={cost} note={from(costs)} />
          <Figure
            label="Criteria"
            value={formatNumber(new Set(criteria.map(({ concern }) => concern)).size)}
            note={from(criteria)}
          />
        </SimpleGrid>
      )}
      <SheetField {...wizard} />
      {opened && (
        <>
          <ParsingOptions {...wizard} />
          <TopOfSheet preview={preview} />
        </>
      )}
    </Section>
  );
}

export function Figure({ label, value, note }: { label: string; value: string; note?: string }): ReactElement {
  return (
    <Box miw={0} role="group" aria-label={label} style={{ overflowWrap: "anywhere" }}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text fz="xl" fw={620} lh={1.3}>
        {value}
      </Text>
      {note && <Text size="xs">{note}</Text>}
    </Box>
  );
}

/** For finding the header's row. */
function TopOfSheet({ preview: { columns, sample, headerRow, lastHeaderRow } }: { preview: Preview }): ReactElement {
  return (
    <Box role="region" aria-label="The top of the sheet" tabIndex={0} mah={280} style={{ overflow: "auto" }}>
      <Table withColumnBorders withTableBorder verticalSpacing={2} fz="xs" stickyHeader>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={40}>
              <VisuallyHidden>Row</VisuallyHidden>
            </Table.Th>
            {columns.map(({ letter }) => (
              <Table.Th key={letter}>{letter}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {sample.map(({ row, cells }) => (
            <Table.Tr key={row} fw={headerRow > 0 && row >= headerRow && row <= lastHeaderRow ? 700 : undefined}>
              <Table.Td c="dimmed">{row}</Table.Td>
              {cells.map((cell, index) => (
                <Table.Td key={index} maw={180}>
                  <Text inherit truncate title={cell}>
                    {cell}
                  </Text>
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Box>
  );
}
