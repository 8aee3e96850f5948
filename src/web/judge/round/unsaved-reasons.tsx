import { Alert, Button, Stack, Text } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { pairKey } from "../../../model/index.js";
import { describePair, useMatrices } from "../../matrix/index.js";
import type { DraftedReason, ReasonDrafts } from "../interview/use-reason-drafts.js";

/** Reasons that were typed, and that no answer carries. */
export function UnsavedReasons({ reasons }: { reasons: ReasonDrafts }): ReactElement | null {
  const matrices = useMatrices();
  if (reasons.all.length === 0) return null;
  const describePlace = (draft: DraftedReason): string => {
    const matrix = matrices.find(({ id }) => id === draft.matrix);
    return matrix ? `${matrix.subject}. ${describePair(matrix, draft)}` : "Something that has been removed";
  };
  return (
    <Alert color="yellow" icon={<IconMessage size={20} />} title="You typed a reason, and chose no answer">
      <Stack gap="xs" align="flex-start" style={{ overflowWrap: "anywhere" }}>
        <Text size="sm">It is kept in this browser, and is offered again with its question while a round is open.</Text>
        {reasons.all.map((draft) => (
          <div key={pairKey(draft)}>
            <Text size="sm" fw={600}>
              {describePlace(draft)}
            </Text>
            <Text size="sm" style={{ whiteSpace: "pre-wrap" }}>
              {draft.text}
            </Text>
            <Button variant="default" size="xs" mt={4} onClick={() => reasons.set(draft)}>
              Discard this reason
            </Button>
          </div>
        ))}
      </Stack>
    </Alert>
  );
}
