import { ActionIcon, Box, Button, Fieldset, Group, SimpleGrid, Stack, Text, Textarea } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconPlus, IconX } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { LIMITS } from "../../../model/index.js";

interface ElementListProps<T> {
  legend: string;
  lead: string;
  noun: "level" | "type";
  items: T[];
  blank(): T;
  onChange(items: T[]): void;
  /** The fields that name one item. */
  fields(item: T, label: string, change: (changes: Partial<T>) => void): ReactNode;
  /** A further action on one item. */
  action?(index: number, label: string): ReactNode;
  children: ReactNode;
}

/** The levels or the types of a concern, in order. */
export function ElementList<T extends { id: string; description: string | null }>(
  props: ElementListProps<T>,
): ReactElement {
  const { legend, lead, noun, items, blank, onChange, fields, action, children } = props;
  const rows = items.map((item, index) => {
    const label = `${noun} ${index + 1}`;
    const change = (changes: Partial<T>): void => onChange(items.with(index, { ...item, ...changes }));
    const others = items.toSpliced(index, 1);
    const actions = [
      { name: `Move ${label} up`, Icon: IconArrowUp, result: index > 0 && others.toSpliced(index - 1, 0, item) },
      {
        name: `Move ${label} down`,
        Icon: IconArrowDown,
        result: index < others.length && others.toSpliced(index + 1, 0, item),
      },
      { name: `Remove ${label}`, Icon: IconX, result: others },
    ];
    return (
      <Group key={item.id} gap="xs" align="flex-start" wrap="nowrap">
        <Text size="sm" c="dimmed" w={16} lh="36px" flex="none" aria-hidden>
          {index + 1}
        </Text>
        <Stack gap={4} flex={1} miw={0}>
          <SimpleGrid spacing={4} minColWidth={160} autoFlow="auto-fit">
            {fields(item, label, change)}
          </SimpleGrid>
          <Textarea
            size="xs"
            autosize
            aria-label={`Description of ${label}`}
            placeholder="What it means (optional)"
            maxLength={LIMITS.textLength}
            value={item.description ?? ""}
            onChange={(event) => change({ description: event.currentTarget.value } as Partial<T>)}
          />
        </Stack>
        <Group gap={0} wrap="nowrap" mt={4}>
          {action?.(index, label)}
          {actions.map(({ name, Icon, result }) => (
            <ActionIcon
              key={Icon.displayName}
              variant="subtle"
              color="gray"
              bg="transparent"
              aria-label={name}
              disabled={!result}
              onClick={() => result && onChange(result)}
            >
              <Icon size={16} />
            </ActionIcon>
          ))}
        </Group>
      </Group>
    );
  });
  return (
    <Fieldset legend={legend}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          {lead}
        </Text>
        {rows}
        <Box>
          <Button
            variant="default"
            size="xs"
            leftSection={<IconPlus size={14} />}
            disabled={items.length >= LIMITS.matrixElements}
            onClick={() => onChange([...items, blank()])}
          >
            Add a {noun}
          </Button>
        </Box>
        {children}
      </Stack>
    </Fieldset>
  );
}
