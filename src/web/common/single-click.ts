import type { MouseEvent } from "react";

/** Ignores the second click of a double click, which would land on the button that replaces the one pressed. */
export function onSingleClick(act: () => void): (event: MouseEvent) => void {
  return ({ detail: clicks }) => (clicks > 1 ? undefined : act());
}
