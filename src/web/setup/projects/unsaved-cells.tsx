import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { type ReactElement, useEffect } from "react";
import { useBlocker } from "react-router";
import { counted } from "../../../model/index.js";
import { Confirm } from "../../common/confirm.js";
import { useUnsaved } from "../../common/unsaved.js";
import { type Project, withId } from "../editing/definition.js";
import { Readings } from "../fields/number-field.js";
import { Unreadable } from "../fields/numbers.js";
import { CellClash } from "./cells.js";
import { labelOf } from "./columns.js";
import type { TypedCell, TypedCells } from "./use-typed-cells.js";

/** Lists what was typed and could not be saved, and asks before the screen is left with any of it. */
export function UnsavedCells({ cells, projects }: { cells: TypedCells; projects: Project[] }): ReactElement {
  const held = cells.all.filter(({ fault }) => fault !== undefined);
  const pending = cells.all.length > 0;
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) => pending && currentLocation.pathname !== nextLocation.pathname,
  );
  const waiting = blocker.state === "blocked" ? blocker : undefined;

  useEffect(() => {
    if (!pending) return waiting?.proceed();
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [pending, waiting]);

  const title = `${counted(held.length, "cell is", "cells are")} not saved`;
  useUnsaved(held.length > 0 ? `${title}.` : undefined);
  return (
    <>
      {held.length > 0 && (
        <Alert color="red" icon={<IconAlertTriangle size={20} />} title={title} p="sm" flex="none">
          <Stack gap={6} mah={140} style={{ overflowY: "auto" }}>
            {held.map((cell) => (
              <HeldCell
                key={`${cell.project.id} ${cell.column.key}`}
                cell={cell}
                cells={cells}
                project={withId(projects, cell.project.id)}
              />
            ))}
          </Stack>
        </Alert>
      )}
      {waiting && held.length > 0 && (
        <Confirm title={title} action="Leave anyway" onConfirm={waiting.proceed} onCancel={waiting.reset}>
          What you typed there is lost if you leave this screen.
        </Confirm>
      )}
    </>
  );
}

function HeldCell({ cell, cells, project }: { cell: TypedCell; cells: TypedCells; project?: Project }): ReactElement {
  const { column, text, fault, before } = cell;
  const clashed = fault instanceof CellClash;
  const again = (meant: string): void =>
    project && cells.enter(project, column, meant, clashed ? column.text(project) : before);
  return (
    <Group gap="xs">
      <Text size="sm" style={{ overflowWrap: "anywhere" }}>
        <b>
          {cell.project.name}, {labelOf(column)}:
        </b>{" "}
        {fault?.message} {!(fault instanceof Unreadable) && `You typed “${text}”.`}
      </Text>
      {fault instanceof Unreadable ? (
        <Readings readings={fault.readings} onPick={again} />
      ) : (
        project && (
          <Button variant="default" size="compact-xs" onClick={() => again(text)}>
            {clashed ? "Keep mine" : "Try again"}
          </Button>
        )
      )}
      <Button variant="default" size="compact-xs" onClick={() => cells.discard(cell)}>
        {clashed ? "Take theirs" : "Discard"}
      </Button>
    </Group>
  );
}
