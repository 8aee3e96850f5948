import { useEffect, useState } from "react";

/** A menu's item is gone by the time the dialog closes, so the menu's button stands for it. */
function focusedElement(): Element | null {
  const menuButton = document.activeElement?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  return menuButton ? document.getElementById(menuButton) : document.activeElement;
}

/** Restores the focus to what opened a dialog. Mantine does so only for one that stays mounted once closed. */
export function useRestoreFocus(): void {
  const [initiallyFocused] = useState(focusedElement);
  useEffect(() => {
    // When one dialog replaces another, the focus has just returned to the first one's opener, so use that.
    const opener =
      initiallyFocused?.isConnected && initiallyFocused !== document.body ? initiallyFocused : focusedElement();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, [initiallyFocused]);
}
