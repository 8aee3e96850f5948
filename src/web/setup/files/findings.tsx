import { Alert, Badge, Button, Stack, Table, Text } from "@mantine/core";

import type { ReactElement, ReactNode } from "react";
import { counted, groupBy, listed } from "../../../model/index.js";
import { Section } from "../../common/page.js";
import { DecimalMarkField } from "../fields/decimal-mark-field.js";
import { Notes } from "../notes.js";
import { Paged } from "../../common/paged.js";
import classes from "./findings.module.css";
import { choiceFor, type Correcting, type Options, type Preview, withChoices } from "./preview.js";

const ACTIONS = {
  REMOVE: { word: "Remove", verb: "removes", color: "red" },
  CHANGE: { word: "Change", verb: "changes", color: "yellow" },
  ADD: { word: "Add", verb: "adds", color: "green" },
};

export function Obstacles({ preview: { obstacles, warnings }, options, correct }: Correcting): ReactElement {
  const remedy = ({ option, column, row }: Preview["obstacles"][number]): ReactNode => {
    if (option === "decimal" && column !== null) {
      const choice = choiceFor(options, column);
      return (
        <DecimalMarkField
          label="How are its numbers written?"
          value={choice.decimal}
          onChange={(decimal) => correct(withChoices(options, { ...choice, decimal }))}
        />
      );
    }
    return (
      option === "skipRows" &&
      row !== null && (
        <Button
          variant="default"
          size="compact-sm"
          onClick={() => correct({ skipRows: [...(options.skipRows ?? []), row] })}
        >
          Leave row {row} out
        </Button>
      )
    );
  };
  return (
    <>
      {obstacles.length > 0 && (
        <Alert color="yellow" p="sm" title="Settle this first">
          <Stack gap="sm">
            <Paged items={obstacles} size={6}>
              {(page) =>
                page.map((obstacle) => (
                  <Stack key={obstacle.message} gap={4} align="flex-start">
                    <Text size="sm">{obstacle.message}</Text>
                    {remedy(obstacle)}
                  </Stack>
                ))
              }
            </Paged>
          </Stack>
        </Alert>
      )}
      <Notes color="blue" title="Worth checking" notes={warnings} />
    </>
  );
}

function PagedTable<T>({
  items,
  head,
  rowOf,
}: {
  items: T[];
  head: string[];
  rowOf(item: T): ReactNode[];
}): ReactElement {
  return (
    <Paged items={items} size={10}>
      {(page) => <Table className={classes.findings} data={{ head, body: page.map(rowOf) }} />}
    </Paged>
  );
}

export function LeftOut({ preview: { leftOut }, options, correct }: Correcting): ReactNode {
  const { keepRows, skipRows } = options;
  const otherTable = leftOut.find(({ kind }) => kind === "OTHER_TABLE")?.row;
  const overrule = ({ row, kind }: Preview["leftOut"][number]): Options | undefined => {
    if (kind === "TOTAL" || row === otherTable) return { keepRows: [...(keepRows ?? []), row] };
    return kind === "SKIPPED" ? { skipRows: skipRows?.filter((skipped) => skipped !== row) } : undefined;
  };
  const rowOf = (left: Preview["leftOut"][number]): ReactNode[] => {
    const correction = overrule(left);
    const why = (
      <>
        {left.reason}{" "}
        {correction && (
          <Button
            variant="subtle"
            size="compact-sm"
            aria-label={`Take it anyway: row ${left.row}`}
            onClick={() => correct(correction)}
          >
            Take it anyway
          </Button>
        )}
      </>
    );
    return [left.row, left.text, why];
  };
  // Rows that may well be projects come first, then totals, then titles and blank lines.
  const doubtful = ({ kind }: Preview["leftOut"][number]): number =>
    ["TITLE", "BLANK", "SECTION", "HEADER"].includes(kind) ? 0 : kind === "TOTAL" ? 1 : 2;
  return (
    leftOut.length > 0 && (
      <Section
        title="Rows left out"
        lead={`${counted(leftOut.length, "row is not read as a project", "rows are not read as projects")}.`}
      >
        <PagedTable
          items={leftOut.toSorted((a, b) => doubtful(b) - doubtful(a))}
          head={["Row", "It says", "Why"]}
          rowOf={rowOf}
        />
      </Section>
    )
  );
}

/** For example "adds 1 resource and 12 projects, and changes 3 projects". */
export function summaryOf(changes: Preview["changes"]): string {
  const clauses = Object.entries(ACTIONS).flatMap(([action, { verb }]) => {
    const parts = [
      ...groupBy(
        changes.filter((change) => change.action === action),
        ({ part }) => part,
      ),
    ];
    const counts = parts.map(([part, { length }]) =>
      part === "CASE" ? "the case’s details" : counted(length, part.toLowerCase()),
    );
    return counts.length === 0 ? [] : `${verb} ${listed(counts)}`;
  });
  return clauses.toReversed().join(", and ") || "changes nothing";
}

export function Changes({ changes }: { changes: Preview["changes"] }): ReactElement {
  const ordered = Object.keys(ACTIONS).flatMap((action) => changes.filter((change) => change.action === action));
  const rowOf = ({ action, part, name, fields }: Preview["changes"][number]): ReactNode[] => [
    <Badge color={ACTIONS[action].color} miw="max-content">
      {ACTIONS[action].word} {part.toLowerCase()}
    </Badge>,
    <>
      {name}
      {fields.map(({ field, before, after }) => (
        <Text key={field} size="sm" c="dimmed">
          {field}: {before || "blank"} → {after || "blank"}
        </Text>
      ))}
    </>,
  ];
  return (
    <Section title="What will change">
      <PagedTable items={ordered} head={["Change", "What"]} rowOf={rowOf} />
    </Section>
  );
}
