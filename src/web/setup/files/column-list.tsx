import { Alert, Badge, Box, Button, Group, NativeSelect, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { formatNames, quoteName } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { ColumnDetails } from "./column-details.js";
import classes from "./column-list.module.css";
import {
  type ColumnTarget,
  currentTarget,
  type MappingState,
  readAsVariants,
  remapColumns,
  REVIEW,
  SPEND,
  targetsOf,
} from "./column-mapping.js";
import { columnName, type PreviewColumn, totalOf, type WizardProps } from "./preview.js";

interface ColumnListProps extends WizardProps, MappingState {
  /** The headings that the last import did not have. */
  newHeadings: string[];
}

/** Every column of the file, downwards, with some of its values and what it is read as. */
export function ColumnList(props: ColumnListProps): ReactElement {
  const lead =
    props.parts.concerns.length === 0
      ? "A score counts as it stands. For the panel to judge a column, read it as a criterion that is measured, such as people served, or in words, such as “high” and “low”."
      : "Only the columns that are read can change anything.";
  return (
    <Section title="Columns" lead={lead}>
      <SeriesOffer {...props} likeness="SPEND" target={SPEND} />
      <SeriesOffer {...props} likeness="REVIEW" target={REVIEW} />
      <VariantsOffer {...props} />
      <div>
        <Box className={`${classes.row} ${classes.head}`} fz="xs" fw={600} c="dimmed" aria-hidden>
          <span>In the file</span>
          <span>Read as</span>
        </Box>
        <ul className={classes.list}>
          {props.preview.columns.map((column) => (
            <ColumnRow key={column.column} {...props} column={column} />
          ))}
        </ul>
      </div>
    </Section>
  );
}

const OFFERS = {
  SPEND: { looks: "look like spending by year. With them, Birnam plans what to start when.", action: "Plan by year" },
  REVIEW: { looks: "look like reviewers’ scores, which can become the panel’s ratings.", action: "Read each reviewer" },
};

/** Offers to read a series of unread columns in one step. */
function SeriesOffer({
  likeness,
  target,
  ...props
}: ColumnListProps & { likeness: keyof typeof OFFERS; target: ColumnTarget }): ReactNode {
  const { preview, parts, correct } = props;
  const series = preview.columns.filter(({ looksLike }) => looksLike === likeness);
  const isUnread = series.length > 1 && series.every((column) => currentTarget(column, props).choice.role === "IGNORE");
  if (!isUnread || (likeness === "SPEND" ? parts.periods : parts.concerns).length > 0) return null;
  const accept = (): void => {
    const options = remapColumns(props, series, target);
    // The reviewers take the place of a guessed average, which would count their scores twice.
    const replaced = preview.columns.filter(
      ({ role, guessed }) => likeness === "REVIEW" && role === "PERFORMANCE" && guessed,
    );
    const isReplaced = (reference: string): boolean => replaced.some(({ column }) => column === reference);
    correct({ columns: options.columns?.filter(({ column }) => !isReplaced(column)) });
  };
  const names = series.map(columnName);
  return (
    <Offer action={OFFERS[likeness].action} onAccept={accept}>
      {names.length > 3 ? `“${names[0]}” to “${names.at(-1)}”` : formatNames(names)} {OFFERS[likeness].looks}
    </Offer>
  );
}

/** By hand this takes two choices that nobody would guess: the project's column is the group, and the variant's the name. */
function VariantsOffer(props: ColumnListProps): ReactNode {
  const { columns } = props.preview;
  const variants = columns.find(({ looksLike }) => looksLike === "VARIANT");
  const names = columns.find((column) => currentTarget(column, props).choice.role === "NAME");
  if (!variants || !names || currentTarget(variants, props).choice.role !== "IGNORE") return null;
  return (
    <Offer action="Read as variants" onAccept={() => props.correct(readAsVariants(props, variants, names))}>
      Some projects have several rows, and {quoteName(columnName(variants))} looks like their variants. Read like that,
      at most one variant of each is funded.
    </Offer>
  );
}

function Offer({
  action,
  onAccept,
  children,
}: {
  action: string;
  onAccept(): void;
  children: ReactNode;
}): ReactElement {
  return (
    <Alert color="blue" p="sm" role="status">
      <Group justify="space-between" gap="xs">
        <Text size="sm" flex="1 1 16rem">
          {children}
        </Text>
        <Button size="xs" onClick={onAccept}>
          {action}
        </Button>
      </Group>
    </Alert>
  );
}

function ColumnRow({ column, ...props }: ColumnListProps & { column: PreviewColumn }): ReactElement {
  const { letter, heading, guessed, hidden, samples } = column;
  const now = currentTarget(column, props);
  const groups = targetsOf(props.parts);
  const offered = groups.flatMap(({ targets }) => targets);
  const total = totalOf(column, props.preview);
  const optionsFor = (targets: ColumnTarget[]): ReactNode =>
    targets.map(({ id, name }) => (
      <option key={id} value={id}>
        {name}
      </option>
    ));
  return (
    <li className={classes.row} data-read={now.choice.role !== "IGNORE" || undefined}>
      <Box miw={0}>
        <Group gap="0 8px">
          <Text size="sm" fw={600} style={{ overflowWrap: "anywhere" }}>
            <Text span inherit c="dimmed" fw={400} mr={8}>
              {letter}
            </Text>
            {heading || "No heading"}
          </Text>
          {props.newHeadings.includes(heading) && <Badge color="blue">New</Badge>}
          {hidden && <Badge color="yellow">Hidden</Badge>}
          {guessed && <Badge color="gray">Guessed</Badge>}
          {total !== undefined && <Text size="xs">Total {total}</Text>}
        </Group>
        <Text size="xs" c="dimmed" truncate title={samples.join("\n")}>
          {samples.join(" · ") || "Empty"}
        </Text>
      </Box>
      <NativeSelect
        size="xs"
        aria-label={`Read column ${letter} as`}
        value={now.id}
        onChange={({ currentTarget: { value } }) => {
          const chosen = offered.find(({ id }) => id === value);
          if (chosen !== undefined) props.correct(remapColumns(props, [column], chosen));
        }}
      >
        {!offered.some(({ id }) => id === now.id) && optionsFor([now])}
        {groups.map(({ group, targets }) =>
          group === "" ? (
            optionsFor(targets)
          ) : (
            <optgroup key={group} label={group}>
              {optionsFor(targets)}
            </optgroup>
          ),
        )}
      </NativeSelect>
      <ColumnDetails {...props} column={column} />
    </li>
  );
}
