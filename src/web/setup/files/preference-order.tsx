// What no file says about a column that the panel is to judge: which way is better.
import { ActionIcon, Checkbox, Group, Radio, Stack, Text } from "@mantine/core";
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import type { ColumnChoice } from "./preview.js";

interface QuestionProps {
  choice: ColumnChoice;
  onChange(choice: ColumnChoice): void;
}

export function MoreOrLess({ choice, onChange }: QuestionProps): ReactElement {
  return (
    <Radio.Group
      label="Which is better?"
      value={choice.better ?? null}
      onChange={(better) => onChange({ ...choice, better: better as ColumnChoice["better"] })}
    >
      <Group mt={4}>
        <Radio value="MORE" label="More is better" />
        <Radio value="LESS" label="Less is better" />
      </Group>
    </Radio.Group>
  );
}

const MOVES = [
  { way: "up", step: -1, Icon: IconArrowUp },
  { way: "down", step: 1, Icon: IconArrowDown },
];

/** The order counts only once it is confirmed, and from then on the order shown is the one that is sent. */
export function WordOrder({ words, choice, onChange }: QuestionProps & { words: string[] }): ReactElement {
  const [draft, setDraft] = useState<string[]>([]);
  const order = [...new Set([...(choice.levels ?? draft.filter((word) => words.includes(word))), ...words])];
  const confirmed = choice.levels?.length === order.length;
  const arrange = (levels: string[], confirming: boolean): void => {
    setDraft(levels);
    if (confirming || choice.levels) onChange({ ...choice, levels: confirming ? levels : undefined });
  };
  const canMove = (index: number, step: number): boolean => order[index + step] !== undefined;
  const move = (word: string, index: number, step: number): void => {
    if (canMove(index, step)) arrange(order.toSpliced(index, 1).toSpliced(index + step, 0, word), confirmed);
  };
  return (
    <Stack gap="xs" maw={360} style={{ overflowWrap: "anywhere" }}>
      <Text size="sm" fw={500}>
        Put first what most favours a project
      </Text>
      <Stack component="ol" gap={0} m={0} p={0}>
        {order.map((word, index) => (
          <Group component="li" key={word} gap={4} wrap="nowrap">
            <Text size="sm" flex={1}>
              {index + 1}. {word}
            </Text>
            {MOVES.map(({ way, step, Icon }) => (
              <ActionIcon
                key={way}
                variant="subtle"
                color="gray"
                bg="transparent"
                aria-label={`Move ${word} ${way}`}
                // A disabled button would drop the keyboard's focus when its word reaches the end.
                aria-disabled={!canMove(index, step)}
                data-disabled={!canMove(index, step) || undefined}
                onClick={() => move(word, index, step)}
              >
                <Icon size={16} />
              </ActionIcon>
            ))}
          </Group>
        ))}
      </Stack>
      <Checkbox
        label="This order is right"
        checked={confirmed}
        onChange={(event) => arrange(order, event.currentTarget.checked)}
      />
    </Stack>
  );
}
