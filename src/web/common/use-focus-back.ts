import { useEffect, useState } from "react";

/** A menu's item is gone by the time the dialog closes, so the menu's button stands for it. */
function focused(): Element | null {
  const menuButton = document.activeElement?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  return menuButton ? document.getElementById(menuButton) : document.activeElement;
}

/** Gives the focus back to what opened a dialog. Mantine does so only for one that stays mounted once closed. */
export function useFocusBack(): void {
  const [first] = useState(focused);
  useEffect(() => {
    // A dialog that takes the place of another inherits its opener, which has just been given the focus back.
    const opener = first?.isConnected && first !== document.body ? first : focused();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, [first]);
}
