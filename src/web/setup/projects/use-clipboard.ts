import { useWindowEvent } from "@mantine/hooks";

/** Fields and dialogs look after their own clipboard. */
const isForThePage = (): boolean => document.activeElement?.closest("input, textarea, [role=dialog]") == null;

// A browser sends these events to the selection and not to the focus, so only the window hears them all.

export function usePaste(paste: (text: string) => void): void {
  useWindowEvent("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.trim() === "" || !isForThePage()) return;
    event.preventDefault();
    paste(text);
  });
}

export function useCopy(copy: () => string | undefined): void {
  useWindowEvent("copy", (event) => {
    const text = isForThePage() ? copy() : undefined;
    if (text === undefined) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  });
}
