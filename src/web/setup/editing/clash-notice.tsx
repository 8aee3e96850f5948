import { Alert, Button, Group, List, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { describeQuantity } from "../../../model/index.js";
import { type Definition, levelName } from "./definition.js";
import type { Clash } from "./merge.js";

const LABELS = new Map(
  Object.entries({
    parent: "Area",
    upper: "Upper reference",
    lower: "Lower reference",
    referenceType: "Reference type",
    discountRate: "Discount rate",
    min: "Least",
    max: "Most",
    ongoing: "If stopped",
    reputationCost: "Harm to reputation",
  }),
);

const labelOf = (field: string): string => LABELS.get(field) ?? field.charAt(0).toUpperCase() + field.slice(1);

function namesIn({ resources, areas, concerns, projects }: Definition): Map<string, string> {
  const levels = concerns.flatMap(({ levels, unit }) =>
    levels.map((level) => ({ ...level, name: levelName(level, unit) })),
  );
  const all = [...projects, ...levels, ...concerns.flatMap(({ types }) => types), ...areas, ...resources, ...concerns];
  return new Map(all.map(({ id, name }) => [id, name]));
}

function inWords(value: unknown, names: Map<string, string>, skip?: string): string {
  if (typeof value === "number") return describeQuantity(value);
  if (typeof value === "string") return names.get(value) ?? value;
  if (typeof value !== "object" || value === null) return "";
  const parts = Object.entries(value).filter(([key, part]) => key !== "id" && part !== skip);
  const words = parts.map(([, part]) => inWords(part, names)).filter((word) => word !== "");
  return [...(Array.isArray(value) ? words : new Set(words))].join(Array.isArray(value) ? "; " : " ");
}

interface ClashNoticeProps {
  definition: Definition;
  /** Empty when the item has been removed. */
  clashes: Clash[];
  onSettle(winner: "mine" | "theirs"): void;
}

export function ClashNotice({ definition, clashes, onSettle }: ClashNoticeProps): ReactElement {
  const names = namesIn(definition);
  const removed = clashes.length === 0;
  return (
    <Alert
      color="yellow"
      icon={<IconUsers size={20} />}
      title={`Someone else ${removed ? "removed" : "changed"} this meanwhile`}
    >
      <List size="sm" mb={4}>
        {clashes.map(({ field, key, theirs }) => (
          <List.Item key={`${field} ${key}`}>
            {key === undefined ? labelOf(field) : names.get(key)} is now: {inWords(theirs, names, key) || "blank"}
          </List.Item>
        ))}
      </List>
      <Text size="sm">Nothing was saved, and what you typed is still here. Choose, then save again.</Text>
      <Group gap="xs" mt="sm">
        <Button variant="default" size="xs" onClick={() => onSettle("mine")}>
          Keep mine
        </Button>
        {!removed && (
          <Button variant="default" size="xs" onClick={() => onSettle("theirs")}>
            Take theirs
          </Button>
        )}
      </Group>
    </Alert>
  );
}
