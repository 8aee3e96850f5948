import { useEffect, useState } from "react";

/** Gives the focus back to what opened a dialog. Mantine does so only for one that stays mounted once closed. */
export function useFocusBack(): void {
  const [opener] = useState(document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    },
    [opener],
  );
}
