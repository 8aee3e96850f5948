import { Group, TagsInput, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { LIMITS } from "../../../model/index.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import classes from "./column-list.module.css";
import { adjustColumn, currentTarget, type MappingState } from "./column-mapping.js";
import { MoreOrLess, WordOrder } from "./preference-order.js";
import { choiceFor, type ColumnChoice, type PreviewColumn, type WizardProps } from "./preview.js";

const YEARS = Array.from({ length: LIMITS.years }, (_, year) => ({ id: String(year), name: `Year ${year}` }));

/** What else a column's role needs: the name and unit of what it adds, its year, or which way is better. */
export function ColumnDetails({ column, ...props }: WizardProps & MappingState & { column: PreviewColumn }): ReactNode {
  const { preview, options, parts, correct } = props;
  const { letter } = column;
  const now = currentTarget(column, props);
  const { role, kind, resource, period, reviewer } = now.choice;
  const stated = choiceFor(options, column.column);
  const adjust = (changes: Partial<ColumnChoice>): void => correct(adjustColumn(props, column, changes));
  const field = (key: "name" | "unit" | "reviewer", label: string, flex: number): ReactNode => (
    <TextField
      size="xs"
      flex={flex}
      miw={0}
      aria-label={`${label} for column ${letter}`}
      leftSection={
        <Text size="xs" c="dimmed">
          {label}
        </Text>
      }
      leftSectionWidth={`${label.length * 0.45 + 1.25}rem`}
      leftSectionPointerEvents="none"
      value={(key === "reviewer" && stated.reviewer === "" ? undefined : stated[key]) ?? column[key] ?? ""}
      onChange={(text) => adjust({ [key]: text })}
    />
  );
  const fields = (...children: ReactNode[]): ReactNode => (
    <Group gap={6} wrap="nowrap">
      {children[0]}
      {children[1]}
    </Group>
  );

  if (now.yearly) {
    const onChange = (year: string | null): void => adjust({ year: Number(year) });
    return (
      <ChoiceField
        size="xs"
        aria-label={`Year of column ${letter}`}
        choices={YEARS}
        value={String(now.year)}
        onChange={onChange}
      />
    );
  }
  if (role === "ONGOING") {
    return (
      <TagsInput
        size="xs"
        aria-label={`Words in column ${letter} that mean under way`}
        placeholder="Words for under way"
        data={column.samples}
        splitChars={[]}
        value={stated.yesWords ?? []}
        onChange={(yesWords) => adjust({ yesWords: yesWords.length > 0 ? yesWords : undefined })}
      />
    );
  }
  if (role === "ALTERNATIVES") {
    return (
      <Text size="xs" c="dimmed">
        Of the rows with the same value, at most one is funded.
      </Text>
    );
  }
  if (reviewer != null) return fields(field("reviewer", "By", 1), field("name", "On", 1));
  if (role === "SPEND" && period == null) {
    // The unit is asked once: at the column of totals, or else at the first period.
    const siblings = preview.columns.filter((each) => each.resource === column.resource);
    const isFirst = siblings[0] === column && !siblings.some((each) => each.role === "COST");
    return fields(field("name", "Period", 3), isFirst && parts.resources.length === 0 && field("unit", "Unit", 2));
  }
  if (role === "COST" && resource == null)
    return fields(options.combine !== "RESOURCES" && field("name", "Name", 3), field("unit", "Unit", 2));
  if (kind == null) return null;
  const onChange = ({ better, levels }: ColumnChoice): void => adjust({ better, levels });
  return (
    <>
      {fields(field("name", "Name", 3), kind !== "QUALITATIVE" && field("unit", "Unit", 2))}
      {kind !== "DIRECT" && (
        <div className={classes.wide}>
          {kind === "QUANTITATIVE" ? (
            <MoreOrLess choice={stated} onChange={onChange} />
          ) : (
            column.words && <WordOrder words={column.words} choice={stated} onChange={onChange} />
          )}
        </div>
      )}
    </>
  );
}
