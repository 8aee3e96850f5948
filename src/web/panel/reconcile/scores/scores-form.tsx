import { Group, NumberInput, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Score } from "../../../../client/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiMutation } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { nameOf, type WordedMatrix } from "../../../matrix/index.js";
import { FormDialog, useChangedSinceMount } from "../../form-dialog.js";
import { Hint, Note } from "../../parts.js";

export const SET_SCORES = graphql(`
  mutation SetScores($caseId: ID!, $matrix: ID!, $scores: [ScoreInput!]!, $version: String) {
    setScores(caseId: $caseId, matrix: $matrix, scores: $scores, version: $version) {
      id
    }
  }
`);

interface ScoresFormProps {
  matrix: WordedMatrix;
  order: string[];
  scores: Score[];
  /** The version of the matrix that these scores are from. */
  version: string;
  onClose(): void;
}

export function ScoresForm({ matrix, order, scores, version, onClose }: ScoresFormProps): ReactElement {
  const { caseId } = useOutline();
  const set = useApiMutation(SET_SCORES, { ownErrors: true });
  // A score that is not typed over keeps all its digits, since rounding could break a tie or an order.
  const current = new Map(scores.map(({ element, score }) => [element, score]));
  const [typed, setTyped] = useState(new Map<string, number | string>());
  const changed = useChangedSinceMount([...current]);
  const submit = (): void => {
    const given = order.map((element) => ({ element, score: Number(typed.get(element) ?? current.get(element)) }));
    set.mutate({ caseId, matrix: matrix.id, scores: given, version }, { onSuccess: onClose });
  };
  const shown = (element: string): number | string => {
    const score = current.get(element);
    return typed.get(element) ?? (score === undefined ? "" : Number(score.toFixed(2)));
  };
  return (
    <FormDialog
      title="Set all scores by hand"
      action="Use these scores"
      mutation={set}
      onSubmit={submit}
      onClose={onClose}
    >
      <Hint>Use any unit: the scores are rescaled afterwards. They must respect the agreed judgments.</Hint>
      {changed && (
        <Note color="red" title="The scores have changed since you began">
          Those that you have not typed over show their new values. Check them all before you go on.
        </Note>
      )}
      <Stack gap={6}>
        {order.map((element) => (
          <Group key={element} justify="space-between" wrap="nowrap">
            <Text size="sm">{nameOf(matrix, element)}</Text>
            <NumberInput
              aria-label={nameOf(matrix, element)}
              required
              hideControls
              value={shown(element)}
              onChange={(value) => setTyped(new Map(typed).set(element, value))}
              w={110}
              flex="none"
            />
          </Group>
        ))}
      </Stack>
    </FormDialog>
  );
}
