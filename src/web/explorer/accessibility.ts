function patchAria(root: HTMLElement): void {
  for (const editor of root.querySelectorAll("textarea:not([aria-label])")) {
    editor.setAttribute("aria-label", editor.closest("[aria-label]")?.getAttribute("aria-label") ?? "Editor");
  }
  // A tab's content is hidden from screen readers, and these hold the buttons that open and close it.
  for (const part of root.querySelectorAll(".graphiql-tabs[role], .graphiql-tab[role]")) part.removeAttribute("role");
  for (const tab of root.querySelectorAll(".graphiql-tab[aria-selected]")) {
    tab.setAttribute("aria-current", tab.getAttribute("aria-selected") ?? "false");
    tab.removeAttribute("aria-selected");
  }
}

/** Labels GraphiQL's editors and exposes its tabs to screen readers. It has no setting for either. */
export function keepAccessible(root: HTMLDivElement): () => void {
  const observer = new MutationObserver(() => patchAria(root));
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ["aria-selected"] });
  patchAria(root);
  return () => observer.disconnect();
}
