import { Button, Card, Group, Stack, Text, Title } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { orderIn } from "../../../model/index.js";
import { Ranking, WORDING } from "../../matrix/index.js";
import { FOCUSED } from "./focus.js";
import type { Interview } from "../interview/use-interview.js";

export function RankingStep({ interview, onDone }: { interview: Interview; onDone?(): void }): ReactElement {
  const { matrix, judgments } = interview;
  const [draft, setDraft] = useState<string[][]>();
  const given = orderIn(matrix, judgments).ranks;
  const members = (order: string[][]): string => JSON.stringify(order.flat().sort());
  // The moderator may add or remove an element meanwhile.
  const ranks = draft !== undefined && members(draft) === members(given) ? draft : given;
  const confirm = (): void => {
    interview.rank(ranks);
    onDone?.();
  };
  return (
    <Card>
      <Stack>
        <div>
          <Title order={2} {...FOCUSED}>
            Put these in order
          </Title>
          <Text size="sm" c="dimmed" mt={4}>
            {WORDING[matrix.kind].order} Drag them or use the arrows. The equals sign ties one with the one above.
            {judgments.length > 0 && " Answers that go against the new order are replaced, and asked again."}
          </Text>
        </div>
        <Ranking matrix={matrix} ranks={ranks} onChange={setDraft} />
        <Group>
          <Button disabled={matrix.stale} onClick={confirm}>
            Confirm this order
          </Button>
        </Group>
      </Stack>
    </Card>
  );
}
