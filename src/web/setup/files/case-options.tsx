import { Checkbox, Input, SimpleGrid, TagsInput } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { formatNames, formatQuantity } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { DiscountRateField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { type WizardProps, columnName, type ImportOptions } from "./preview.js";

const BLANKS = [
  { id: "SKIP", name: "Leave the project out" },
  { id: "EMPTY", name: "Take it, and fill in the figure later" },
  { id: "ZERO", name: "Read the blank as 0" },
];

/** The budget applies to the first cost column that was chosen, and is in its unit. */
function budgetLabel({ preview, options }: WizardProps): string {
  const costs = preview.columns.filter(({ role }) => role === "COST" || role === "SPEND");
  const chosen = options.columns?.find(({ role }) => role === "COST");
  const cost =
    costs.find(({ role }) => role === "SPEND") ?? costs.find(({ column }) => column === chosen?.column) ?? costs[0];
  const resources = preview.changes.filter(({ part }) => part === "RESOURCE");
  if (options.combine === "RESOURCES") return `Budget for ${resources[0]?.name ?? "the first source"}`;
  if (cost !== undefined && costs.some(({ resource }) => resource !== cost.resource))
    return `Budget for ${cost.role === "SPEND" ? "all periods" : columnName(cost)}`;
  const words = preview.periods.length > 0 ? "Budget for all periods" : "Budget";
  return cost?.unit ? `${words} (${cost.unit})` : words;
}

/** What the file cannot say: the details of a new case, and what to do with gaps and stray rows. */
export function CaseOptions({ fileName, ...wizard }: WizardProps & { fileName: string }): ReactElement {
  const { preview, options, correct } = wizard;
  const isNew = preview.version === null;
  const isList = preview.format !== "MCB";
  const errorOn = (option: string): string | undefined =>
    preview.obstacles.find((each) => each.option === option)?.message;
  const needsRate = options.discountRate != null || errorOn("discountRate") !== undefined;
  const blankBudget = preview.periods.length > 0 ? "Or give one for each period" : "Such as 2.5m, or give it later";
  const budget = preview.budget === null ? undefined : formatQuantity(preview.budget);
  return (
    <Section title={isNew ? "The new case" : "Rows"}>
      <SimpleGrid cols={{ base: 1, sm: 2, lg: 4 }} verticalSpacing="xs">
        {isNew && (
          <>
            <TextField
              label="Name of the case"
              placeholder={isList ? fileName.replace(/\.\w+$/, "") : "As in the model"}
              value={options.name ?? ""}
              onChange={(name) => correct({ name: name.trimStart() || undefined })}
            />
            <TextField
              label={budgetLabel(wizard)}
              placeholder={budget === undefined ? blankBudget : `${budget}, as the file says`}
              description={
                options.budgetText && budget !== undefined && budget !== options.budgetText
                  ? `Read as ${budget}`
                  : undefined
              }
              inputWrapperOrder={["label", "input", "description", "error"]}
              error={errorOn("budgetText")}
              value={options.budgetText ?? ""}
              onChange={(text) => correct({ budgetText: text.trimStart() || undefined })}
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
      {isNew && <PeriodBudgets {...wizard} error={errorOn("periodBudgets")} />}
      {(preview.sections.length > 0 || options.sectionTags) && (
        <Checkbox
          label="Keep the section headings as tags, to rank by them as tiers"
          description={formatNames(preview.sections)}
          checked={options.sectionTags ?? false}
          onChange={(event) => correct({ sectionTags: event.currentTarget.checked })}
        />
      )}
      {!isNew && (
        <Checkbox
          label="Remove the case’s projects that this table does not list"
          checked={options.removeMissing ?? false}
          onChange={(event) => correct({ removeMissing: event.currentTarget.checked })}
        />
      )}
    </Section>
  );
}

/** They stay on screen while they hold anything, so that they can be cleared after the periods have gone. */
function PeriodBudgets({
  preview: { periods, columns },
  options,
  correct,
  error,
}: WizardProps & { error?: string }): ReactNode {
  const unit = columns.find(({ role }) => role === "SPEND")?.unit;
  const given = options.periodBudgets ?? [];
  const texts = Array.from({ length: Math.max(periods.length, given.length) }, (_, at) => given[at] ?? "");
  const set = (at: number, text: string): void => {
    const all = texts.with(at, text);
    correct({ periodBudgets: all.slice(0, all.findLastIndex((each) => each.trim() !== "") + 1) });
  };
  return (
    texts.length > 0 && (
      <div>
        <SimpleGrid cols={{ base: 2, sm: 4, lg: 6 }} verticalSpacing="xs" mb={4}>
          {texts.map((text, at) => (
            <TextField
              key={at}
              label={`Budget in ${periods[at] ?? "a period that is no longer read"}`}
              placeholder={unit ? `In ${unit}` : undefined}
              value={text}
              onChange={(typed) => set(at, typed)}
            />
          ))}
        </SimpleGrid>
        {error && <Input.Error>{error}</Input.Error>}
      </div>
    )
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
