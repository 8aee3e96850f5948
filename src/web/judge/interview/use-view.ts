import { useSearchParams } from "react-router";

export const TOPIC_TABS = { matrix: "Matrix", scale: "Scale", order: "Order", comments: "Comments" };
export type TopicTab = keyof typeof TOPIC_TABS;

/** What is shown in place of the questions. It is in the address, so that the browser's Back leads to them again. */
export type View = { kind: "questions" | "topics" } | { kind: "topic"; matrix: string; tab: TopicTab };

export function useView(): [view: View, show: (view: View) => void] {
  const [search, setSearch] = useSearchParams();
  const [matrix, name] = [search.get("topic"), search.get("view")];
  const tab = Object.keys(TOPIC_TABS).find((key): key is TopicTab => key === name) ?? "matrix";
  const view: View =
    matrix === null ? { kind: name === "topics" ? "topics" : "questions" } : { kind: "topic", matrix, tab };
  const show = (next: View): void => {
    const changed = new URLSearchParams(search);
    changed.delete("topic");
    changed.delete("view");
    if (next.kind === "topic") changed.set("topic", next.matrix);
    if (next.kind !== "questions") changed.set("view", next.kind === "topic" ? next.tab : next.kind);
    setSearch(changed, { replace: next.kind === "topic" && view.kind === "topic" });
  };
  return [view, show];
}
