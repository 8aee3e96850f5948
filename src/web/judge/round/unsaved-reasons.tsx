import { Alert, Button, Stack, Text } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { describePair, useMatrices } from "../../matrix/index.js";
import type { Interview } from "../interview/use-interview.js";
import { type Place, placeKey } from "../interview/use-reason-drafts.js";
import { describeProject, findCell } from "../ratings/rating-agenda.js";

/** Reasons that were typed, and that no answer carries. */
export function UnsavedReasons({ interview: { reasons, projects } }: { interview: Interview }): ReactElement | null {
  const matrices = useMatrices();
  if (reasons.all.length === 0) return null;
  const describePlace = (place: Place): string | undefined => {
    if ("project" in place) {
      const found = findCell(projects, place);
      return found && `${describeProject(found.project.project)}. ${found.cell.concern.name}`;
    }
    const matrix = matrices.find(({ id }) => id === place.matrix);
    return matrix && `${matrix.subject}. ${describePair(matrix, place)}`;
  };
  return (
    <Alert color="yellow" icon={<IconMessage size={20} />} title="You typed a reason, and chose no answer">
      <Stack gap="xs" align="flex-start" style={{ overflowWrap: "anywhere" }}>
        <Text size="sm">It is kept in this browser, and is offered again with its question while a round is open.</Text>
        {reasons.all.map((draft) => (
          <div key={placeKey(draft.place)}>
            <Text size="sm" fw={600}>
              {describePlace(draft.place) ?? "Something that you are no longer asked about"}
            </Text>
            <Text size="sm" style={{ whiteSpace: "pre-wrap" }}>
              {draft.text}
            </Text>
            <Button variant="default" size="xs" mt={4} onClick={() => reasons.set(draft.place)}>
              Discard this reason
            </Button>
          </div>
        ))}
      </Stack>
    </Alert>
  );
}
