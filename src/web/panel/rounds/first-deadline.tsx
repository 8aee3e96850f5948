import { Button, Group, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Round } from "../../../client/index.js";
import { formatDeadline } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { RoundSettings } from "./settings/round-settings.js";

/** Invitations state the deadline, so it is asked for where they are sent. */
export function FirstDeadline(): ReactElement {
  const round = useOutline().rounds[0] as Round;
  const [settingUp, setSettingUp] = useState<Round>();
  const close = (): void => setSettingUp(undefined);
  return (
    <Group gap="xs" justify="space-between">
      <Text size="sm">
        {round.deadline === undefined
          ? "There is no deadline yet. Set one now, and the invitations will state it."
          : `The invitations will give the deadline: ${formatDeadline(round.deadline)}.`}
      </Text>
      <Button variant="default" size="xs" onClick={() => setSettingUp(round)}>
        {round.deadline === undefined ? "Set a deadline" : "Change the deadline"}
      </Button>
      {settingUp && <RoundSettings latest={settingUp} onSaved={close} onClose={close} />}
    </Group>
  );
}
