import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { Bullets } from "../../common/bullets.js";

interface NotesProps {
  color: "blue" | "yellow" | "red";
  title: string;
  notes: string[];
}

/** Sentences under a title, or nothing if there are none. */
export function Notes({ color, title, notes }: NotesProps): ReactNode {
  return (
    notes.length > 0 && (
      <Alert color={color} title={title} role={color === "red" ? "alert" : "status"} p="sm">
        <Bullets items={notes} />
      </Alert>
    )
  );
}
