import { Checkbox, SimpleGrid, TagsInput } from "@mantine/core";
import type { ReactElement } from "react";
import { DiscountRateField, NumberField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { type WizardProps, columnName, type ImportOptions } from "./preview.js";

const BLANKS = [
  { id: "SKIP", name: "Leave the project out" },
  { id: "EMPTY", name: "Take it, and fill in the performance later" },
  { id: "ZERO", name: "Read the blank as 0" },
];

/** The budget applies to the first cost column that was chosen, and is in its unit. */
function budgetLabel({ preview, options }: WizardProps): string {
  const costs = preview.columns.filter(({ role }) => role === "COST");
  const chosen = options.columns?.find(({ role }) => role === "COST");
  const cost = costs.find(({ column }) => column === chosen?.column) ?? costs[0];
  if (cost !== undefined && costs.length > 1) return `Budget for ${columnName(cost)}`;
  return cost?.unit ? `Budget (${cost.unit})` : "Budget";
}

/** What the file cannot say: the details of a new case, and what to do with gaps and stray rows. */
export function CaseOptions({ fileName, ...wizard }: WizardProps & { fileName: string }): ReactElement {
  const { preview, options, correct } = wizard;
  const isNew = preview.version === null;
  const isList = preview.format !== "MCB";
  const needsRate =
    options.discountRate !== undefined || preview.obstacles.some(({ option }) => option === "discountRate");
  return (
    <>
      <SimpleGrid cols={{ base: 1, sm: 2, lg: 4 }} verticalSpacing="xs">
        {isNew && (
          <>
            <TextField
              label="Name of the case"
              placeholder={isList ? fileName.replace(/\.\w+$/, "") : "As in the model"}
              value={options.name ?? ""}
              onChange={(name) => correct({ name: name.trimStart() || undefined })}
            />
            <NumberField
              label={budgetLabel(wizard)}
              placeholder="Can be given later"
              value={options.budget ?? null}
              onChange={(budget) => correct({ budget })}
            />
          </>
        )}
        {isList && (
          <>
            <ChoiceField
              label="If a new project has a blank figure"
              choices={BLANKS}
              value={options.blanks ?? "SKIP"}
              onChange={(blanks) => correct({ blanks: blanks as ImportOptions["blanks"] })}
            />
            <SkippedRows {...wizard} />
          </>
        )}
        {needsRate && (
          <DiscountRateField
            description={undefined}
            value={options.discountRate ?? null}
            onChange={(discountRate) => correct({ discountRate })}
          />
        )}
      </SimpleGrid>
      {!isNew && (
        <Checkbox
          label="Remove the case’s projects that this table does not list"
          checked={options.removeMissing ?? false}
          onChange={(event) => correct({ removeMissing: event.currentTarget.checked })}
        />
      )}
    </>
  );
}

const LONGEST_RANGE = 1_000;

/** The rows that "7" or "20-25" stands for. Other text stands for none. */
function parseRowRange(text: string): number[] {
  const [, first, last = first] = /^(\d{1,6})(?:[-–](\d{1,6}))?$/.exec(text) ?? [];
  const length = Number(last) - Number(first) + 1;
  return length <= LONGEST_RANGE ? Array.from({ length }, (_, step) => Number(first) + step) : [];
}

function SkippedRows({ options, correct }: WizardProps): ReactElement {
  return (
    <TagsInput
      label="Rows to skip"
      placeholder={options.skipRows?.length ? undefined : "Such as 7, 20-25"}
      splitChars={[",", ";", " "]}
      value={options.skipRows?.map(String) ?? []}
      onChange={(texts) => correct({ skipRows: [...new Set(texts.flatMap(parseRowRange))] })}
    />
  );
}
