import { useEffect, useState } from "react";

/** Gives the focus back to where it was, once a dialog is taken off the screen. */
export function useFocusBack(): void {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => (opener as HTMLElement | null)?.focus({ preventScroll: true }), [opener]);
}
