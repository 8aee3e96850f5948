import { closestCenter, DndContext, type DragEndEvent, PointerSensor, useSensor, useSensors } from "@dnd-kit/core";
import { SortableContext, useSortable, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { CSS } from "@dnd-kit/utilities";
import { ActionIcon, Box, Center, Group, Paper, Stack, Text, VisuallyHidden } from "@mantine/core";
import { type Icon, IconArrowDown, IconArrowUp, IconEqual, IconGripVertical } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { elementOf, nameOf, type WordedElement, type WordedMatrix } from "./words.js";

interface RankingProps {
  matrix: WordedMatrix;
  /** Most attractive first, with ties sharing a list: see `orderIn`. */
  ranks: string[][];
  onChange(ranks: string[][]): void;
}

const nonEmpty = (ranks: string[][]): string[][] => ranks.filter((rank) => rank.length > 0);

/** The element takes a rank of its own at this position. A tie that it lands in is split. */
function movedTo(ranks: string[][], element: string, position: number): string[][] {
  const others = ranks.flat().filter((other) => other !== element);
  const part = (members: string[]): string[][] => ranks.map((rank) => rank.filter((id) => members.includes(id)));
  return nonEmpty([...part(others.slice(0, position)), [element], ...part(others.slice(position))]);
}

function withTieToggled(ranks: string[][], element: string): string[][] {
  const index = ranks.findIndex((rank) => rank.includes(element));
  const rank = ranks[index] ?? [];
  const place = rank.indexOf(element);
  if (place > 0) return ranks.toSpliced(index, 1, rank.slice(0, place), rank.slice(place));
  return ranks.toSpliced(index - 1, 2, [...(ranks[index - 1] ?? []), ...rank]);
}

// dnd-kit would read out ids. Moves are announced by name instead.
const silence = (): undefined => undefined;
const announcements = { onDragStart: silence, onDragOver: silence, onDragEnd: silence, onDragCancel: silence };

/** Puts a matrix's elements in order, by dragging or with buttons. It writes nothing itself. */
export function Ranking({ matrix, ranks, onChange }: RankingProps): ReactElement {
  const order = ranks.flat();
  const sensors = useSensors(useSensor(PointerSensor));
  const [announcement, setAnnouncement] = useState("");
  const change = (element: string, next: string[][]): void => {
    const place = next.findIndex((rank) => rank.includes(element));
    const tied = (next[place]?.length ?? 0) > 1 ? ", tied" : "";
    setAnnouncement(`${nameOf(matrix, element)} is now number ${place + 1} of ${next.length}${tied}.`);
    onChange(next);
  };
  const move = (element: string, position: number): void => change(element, movedTo(ranks, element, position));
  const onDragEnd = ({ active, over }: DragEndEvent): void => {
    if (over !== null && over.id !== active.id) move(String(active.id), order.indexOf(String(over.id)));
  };

  return (
    <DndContext {...{ sensors, onDragEnd }} collisionDetection={closestCenter} accessibility={{ announcements }}>
      <SortableContext items={order} strategy={verticalListSortingStrategy}>
        <Stack component="ol" aria-label="Order" gap={6} m={0} p={0}>
          {order.map((id, position) => {
            const place = ranks.findIndex((rank) => rank.includes(id));
            return (
              <Row
                key={id}
                element={elementOf(matrix, id)}
                place={`${(ranks[place]?.length ?? 0) > 1 ? "=" : ""}${place + 1}`}
                tied={ranks[place]?.[0] !== id}
                onUp={position === 0 ? undefined : () => move(id, position - 1)}
                onDown={position === order.length - 1 ? undefined : () => move(id, position + 1)}
                onTie={position === 0 ? undefined : () => change(id, withTieToggled(ranks, id))}
              />
            );
          })}
        </Stack>
      </SortableContext>
      <VisuallyHidden aria-live="polite">{announcement}</VisuallyHidden>
    </DndContext>
  );
}

interface RowProps {
  element: WordedElement;
  place: string;
  tied: boolean;
  onUp?(): void;
  onDown?(): void;
  onTie?(): void;
}

function Row({ element, place, tied, onUp, onDown, onTie }: RowProps): ReactElement {
  const { id, name, detail, description } = element;
  const { setNodeRef, listeners, transform, transition, isDragging } = useSortable({ id });
  const style = { transform: CSS.Translate.toString(transform && { ...transform, x: 0 }), transition };
  return (
    <Paper
      component="li"
      ref={setNodeRef}
      withBorder
      shadow={isDragging ? "md" : undefined}
      pos="relative"
      style={{ ...style, listStyle: "none", zIndex: isDragging ? 1 : undefined }}
    >
      <Group gap={4} wrap="nowrap" pr="xs">
        <Center {...listeners} px={6} style={{ cursor: "grab", touchAction: "none", alignSelf: "stretch" }}>
          <IconGripVertical size={18} color="var(--mantine-color-gray-5)" aria-hidden />
          <Text fw={600} size="sm" w={24} ta="center">
            {place}
          </Text>
        </Center>
        {/* A mouse drags by the name too. A finger there must still scroll the page. */}
        <Box
          flex={1}
          miw={0}
          py={8}
          style={{ overflowWrap: "anywhere", cursor: "grab" }}
          onPointerDown={(event) => {
            if (event.pointerType === "mouse") listeners?.onPointerDown?.(event);
          }}
        >
          <Text size="sm" fw={560}>
            {name}
          </Text>
          <Text size="xs" c="dimmed">
            {detail ?? description}
          </Text>
        </Box>
        <RowButton icon={IconArrowUp} label={`Move ${name} up`} onClick={onUp} />
        <RowButton icon={IconArrowDown} label={`Move ${name} down`} onClick={onDown} />
        <RowButton icon={IconEqual} label={`Tie ${name} with the one above`} onClick={onTie} pressed={tied} />
      </Group>
    </Paper>
  );
}

interface RowButtonProps {
  icon: Icon;
  label: string;
  pressed?: boolean;
  onClick?(): void;
}

// Never truly disabled, which would drop the focus when a row reaches an end.
function RowButton({ icon: Mark, label, pressed, onClick }: RowButtonProps): ReactElement {
  return (
    <ActionIcon
      variant={pressed ? "filled" : "default"}
      size="lg"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={onClick === undefined}
      data-disabled={onClick === undefined || undefined}
      onClick={onClick}
    >
      <Mark size={16} />
    </ActionIcon>
  );
}
