import { Alert, Button, Group, Radio, Stack, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Section } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import { DECIMAL_MARKS } from "../fields/decimal-mark-field.js";
import { ChoiceField } from "../fields/plain-fields.js";
import {
  columnName,
  type ImportOptions,
  isAskedElsewhere,
  type Obstacle,
  RESET_ROWS_AND_COLUMNS,
  type WizardProps,
} from "./preview.js";

type CombineMode = NonNullable<ImportOptions["combine"]>;

const COMBINE_MODES: Record<CombineMode, string> = {
  SUM: "Add up each project’s costs",
  RESOURCES: "Keep the sources apart, each with its own budget",
  PERIODS: "Make each year a period, and plan what to start when",
  MEAN: "Count the cost once, and take the mean score",
  RATINGS: "Count the cost once, and make the scores the panel’s ratings",
  NONE: "They are separate projects that share a name",
};
const REVIEW_MODES = [
  { id: "MEAN", name: "Take their mean" },
  { id: "RATINGS", name: "Make the reviewers the panel, and the scores its ratings" },
];
const SCALED_READINGS = [
  { id: "SHOWN", name: "The numbers that it shows" },
  { id: "STORED", name: "The numbers that it stores" },
];

/** The obstacles that a question settles. It is asked once, however many columns raise it, and stays to be changed. */
const QUESTIONS = ["decimal", "scaled", "combine", "combineBy"];

export function Questions(wizard: WizardProps): ReactNode {
  const { preview, options, correct } = wizard;
  const why = (option: string): string | undefined =>
    preview.obstacles.find((obstacle) => obstacle.option === option)?.message;
  const modes = [...new Set([...(preview.repeatedRows?.modes ?? []), ...(options.combine ? [options.combine] : [])])];
  const hasReviewerColumns = preview.version === null && preview.columns.some(({ reviewer }) => reviewer !== null);
  const isAbout = (option: "decimal" | "scaled" | "combine" | "combineBy"): boolean =>
    options[option] != null || why(option) !== undefined;
  const byColumns = hasReviewerColumns && preview.repeatedRows === null;
  const byRows = !byColumns && (isAbout("combine") || preview.repeatedRows !== null);
  const divides = byRows && ["RESOURCES", "PERIODS", "RATINGS"].includes(options.combine ?? "");
  if (!isAbout("decimal") && !isAbout("scaled") && !byColumns && !byRows) return null;
  return (
    <Section title="Questions about this file">
      {isAbout("decimal") && (
        <Question
          label="How are its numbers written?"
          why={why("decimal")}
          choices={DECIMAL_MARKS}
          value={options.decimal}
          onChange={(decimal) => correct({ decimal: decimal as ImportOptions["decimal"] })}
        />
      )}
      {isAbout("scaled") && (
        <Question
          label="The workbook shows numbers in thousands or millions. Which should be read?"
          why={why("scaled")}
          choices={SCALED_READINGS}
          value={options.scaled}
          onChange={(scaled) => correct({ scaled: scaled as ImportOptions["scaled"] })}
        />
      )}
      {(byColumns || byRows) && (
        <Question
          label={
            byColumns
              ? "What should become of the reviewers’ scores?"
              : "A project has several rows. What should become of them?"
          }
          why={why("combine")}
          choices={
            byColumns
              ? REVIEW_MODES
              : [...new Set([...modes, "NONE" as const])].map((id) => ({ id, name: COMBINE_MODES[id] }))
          }
          value={options.combine ?? (byColumns ? "MEAN" : undefined)}
          onChange={(combine) => correct({ combine: combine as CombineMode, combineBy: undefined })}
        />
      )}
      {divides && (
        <ChoiceField
          maw={360}
          label="The column that tells its rows apart"
          error={why("combineBy")}
          choices={preview.columns.map((column) => ({ id: column.column, name: columnName(column) }))}
          none="Guess"
          value={options.combineBy ?? null}
          onChange={(combineBy) => correct({ combineBy })}
        />
      )}
    </Section>
  );
}

interface QuestionProps {
  label: string;
  why?: string;
  choices: { id: string; name: string }[];
  value?: string | null;
  onChange(id: string): void;
}

function Question({ label, why, choices, value, onChange }: QuestionProps): ReactElement {
  return (
    <Radio.Group
      label={label}
      description={why}
      descriptionProps={{ fz: "sm", maw: 720 }}
      value={value ?? null}
      onChange={onChange}
    >
      <Stack gap="xs" mt="xs">
        {choices.map(({ id, name }) => (
          <Radio key={id} value={id} label={name} />
        ))}
      </Stack>
    </Radio.Group>
  );
}

/** What stops the import and is not asked as a question, beside a column or at a field. */
export function Obstacles(wizard: WizardProps): ReactNode {
  const obstacles = wizard.preview.obstacles.filter(
    (obstacle) => !isAskedElsewhere(obstacle) && !QUESTIONS.includes(obstacle.option ?? ""),
  );
  return (
    obstacles.length > 0 && (
      <Alert color="yellow" p="sm" title="Settle this first">
        <Stack gap="sm">
          <Paged items={obstacles} size={6}>
            {(page) =>
              page.map((obstacle, index) => (
                <Stack key={index} gap={4} align="flex-start">
                  <Text size="sm" style={{ overflowWrap: "anywhere" }}>
                    {obstacle.message}
                  </Text>
                  <Remedy {...wizard} obstacle={obstacle} />
                </Stack>
              ))
            }
          </Paged>
        </Stack>
      </Alert>
    )
  );
}

function Remedy({ obstacle: { option, row }, options, correct }: WizardProps & { obstacle: Obstacle }): ReactNode {
  const button = (label: string, changes: ImportOptions): ReactElement => (
    <Button variant="default" size="compact-sm" onClick={() => correct(changes)}>
      {label}
    </Button>
  );
  if (option === "transpose") {
    return (
      <Group gap="xs">
        {button("Read each column as a project", { ...RESET_ROWS_AND_COLUMNS, transpose: true })}
        {button("No, they are in rows", { transpose: false })}
      </Group>
    );
  }
  if (option !== "skipRows" || row === null) return null;
  return button(`Leave row ${row} out`, { skipRows: [...new Set(options.skipRows).add(row)] });
}
