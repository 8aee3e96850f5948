import type { MouseEvent } from "react";

/** For a button whose twin takes its place when it is pressed, and would get the second half of a double click. */
export function onSingleClick(act: () => void): (event: MouseEvent) => void {
  return ({ detail: clicks }) => (clicks > 1 ? undefined : act());
}
