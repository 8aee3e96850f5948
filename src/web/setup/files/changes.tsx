import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Section } from "../../common/page.js";
import { formatList, groupBy, pluralise } from "../../../utils/index.js";
import { PagedTable } from "./paged-table.js";
import type { Preview } from "./preview.js";

type Change = Preview["changes"][number];

const ACTIONS = {
  ADD: { word: "Add", verb: "adds", color: "green" },
  CHANGE: { word: "Change", verb: "changes", color: "yellow" },
  REMOVE: { word: "Remove", verb: "removes", color: "red" },
};

const PART_WORDS: Record<Change["part"], [singular: string, plural?: string]> = {
  CASE: ["case"],
  RESOURCE: ["resource"],
  CONCERN: ["criterion", "criteria"],
  PROJECT: ["project"],
  RULE: ["group of alternatives", "groups of alternatives"],
};

/** For example "adds 1 resource and 12 projects, and changes 3 projects". */
export function summariseChanges(changes: Change[]): string {
  const byAction = groupBy(changes, ({ action }): string => action);
  const clauses = Object.entries(ACTIONS).flatMap(([action, { verb }]) => {
    const counts = [...groupBy(byAction.get(action) ?? [], ({ part }) => part)].map(([part, same]) =>
      part === "CASE"
        ? `the ${formatList(same[0]?.fields.map(({ field }) => field.toLowerCase()) ?? [])}`
        : pluralise(same.length, ...PART_WORDS[part as Change["part"]]),
    );
    return counts.length === 0 ? [] : `${verb} ${formatList(counts)}`;
  });
  return clauses.join(", and ") || "changes nothing";
}

/** Higher is listed first: changes to anything but a project, then removed, changed and added projects. */
function priorityOf({ part, action }: Change): number {
  return part === "PROJECT" ? Object.keys(ACTIONS).indexOf(action) : Object.keys(ACTIONS).length;
}

function rowOf({ action, part, name, fields }: Change): ReactNode[] {
  return [
    <Badge color={ACTIONS[action].color} miw="max-content">
      {ACTIONS[action].word} {part === "RULE" ? "group" : PART_WORDS[part][0]}
    </Badge>,
    <>
      {name}
      {fields.map(({ field, before, after }, index) => (
        <Text key={index} size="sm" c="dimmed">
          {field}: {action === "ADD" ? after : `${before || "blank"} → ${after || "blank"}`}
        </Text>
      ))}
    </>,
  ];
}

export function Changes({ changes }: { changes: Change[] }): ReactNode {
  return (
    changes.length > 0 && (
      <Section title="What will change">
        <PagedTable
          items={changes.toSorted((a, b) => priorityOf(b) - priorityOf(a))}
          head={["Change", "What"]}
          rowOf={rowOf}
        />
      </Section>
    )
  );
}
