import { Alert, Button, Group, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Bullets } from "../../common/bullets.js";
import type { Definition } from "./definition.js";
import { describeClash } from "./describe-clash.js";
import type { Clash, Side } from "./merge.js";

interface ClashNoticeProps {
  item: object;
  /** Left out when the item has been removed. */
  clashes?: Clash[];
  definition: Definition;
  onSettle(winner: Side): void;
}

export function ClashNotice({ item, clashes, definition, onSettle }: ClashNoticeProps): ReactElement {
  return (
    <Alert
      color="yellow"
      icon={<IconUsers size={20} />}
      title={`Someone else ${clashes ? "changed" : "removed"} this meanwhile`}
    >
      {clashes && <Bullets items={clashes.map((clash) => describeClash(clash, item, definition))} />}
      <Text size="sm" mt={4}>
        Nothing was saved, and what you typed is still here. Choose, then save again.
      </Text>
      <Group gap="xs" mt="sm">
        <Button variant="default" size="xs" onClick={() => onSettle("mine")}>
          Keep mine
        </Button>
        {clashes && (
          <Button variant="default" size="xs" onClick={() => onSettle("theirs")}>
            Take theirs
          </Button>
        )}
      </Group>
    </Alert>
  );
}
