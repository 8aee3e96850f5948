const takeFocus = (element: HTMLElement | null): void => element?.focus({ preventScroll: true });

/** Props with which a step takes the focus as it appears, so that the keyboard and a screen reader follow. */
export const FOCUSED = { ref: takeFocus, tabIndex: -1, style: { outline: "none" } };
