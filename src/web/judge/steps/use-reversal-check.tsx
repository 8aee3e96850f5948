import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { CaseJudgment } from "../../../model/index.js";
import { Dialog } from "../../common/dialog.js";
import { describeNewReversals, type JudgedMatrix } from "../interview/checks.js";

const MOST_SHOWN = 3;

type Check = (judgments: CaseJudgment[], write: () => void) => void;

/** Before judgments go against an order that the case fixes, a dialog says what would follow, and asks. */
export function useReversalCheck(topic: JudgedMatrix): [check: Check, dialog: ReactElement | undefined] {
  const [pending, setPending] = useState<{ implications: string[]; write(): void }>();
  const check: Check = (judgments, write) => {
    const implications = describeNewReversals(topic, judgments);
    if (implications.length === 0) write();
    else setPending({ implications, write });
  };
  const close = (): void => setPending(undefined);
  const confirm = (): void => {
    close();
    pending?.write();
  };
  const dialog = pending && (
    <Dialog title="Is this what you mean?" onClose={close}>
      <Stack gap="xs" style={{ overflowWrap: "anywhere" }}>
        {pending.implications.slice(0, MOST_SHOWN).map((sentence) => (
          <Text key={sentence}>{sentence}</Text>
        ))}
        {pending.implications.length > MOST_SHOWN && <Text>The same goes for other results.</Text>}
        <Group justify="flex-end" mt="sm">
          <Button variant="default" onClick={confirm}>
            Yes, I mean it
          </Button>
          <Button onClick={close} data-autofocus>
            Go back
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
  return [check, dialog];
}
