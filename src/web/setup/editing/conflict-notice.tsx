import { Alert, Button, Group, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Bullets } from "../../common/bullets.js";
import type { Definition } from "./definition.js";
import { describeConflict } from "./describe-conflict.js";
import type { MergeConflict, MergeSide } from "./merge.js";

interface ConflictNoticeProps {
  item: object;
  /** Left out when the item has been removed. */
  conflicts?: MergeConflict[];
  definition: Definition;
  onResolve(winner: MergeSide): void;
}

export function ConflictNotice({ item, conflicts, definition, onResolve }: ConflictNoticeProps): ReactElement {
  return (
    <Alert
      color="yellow"
      icon={<IconUsers size={20} />}
      title={`Someone else ${conflicts ? "changed" : "removed"} this meanwhile`}
    >
      {conflicts && <Bullets items={conflicts.map((conflict) => describeConflict(conflict, item, definition))} />}
      <Text size="sm" mt={4}>
        Nothing was saved, and what you typed is still here. Choose, then save again.
      </Text>
      <Group gap="xs" mt="sm">
        <Button variant="default" size="xs" onClick={() => onResolve("mine")}>
          Keep mine
        </Button>
        {conflicts && (
          <Button variant="default" size="xs" onClick={() => onResolve("theirs")}>
            Take theirs
          </Button>
        )}
      </Group>
    </Alert>
  );
}
