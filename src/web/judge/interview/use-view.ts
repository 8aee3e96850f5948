import { useSearchParams } from "react-router";

export const TOPIC_TABS = { matrix: "All pairs", scale: "Scale", order: "Order", comments: "Comments" };
export type TopicTab = keyof typeof TOPIC_TABS;

/** What is shown in place of the questions. It is in the address, so that the browser's Back leads to them again. */
export type View =
  | { kind: "questions" | "topics" | "ratings" }
  | { kind: "topic"; matrix: string; tab: TopicTab }
  | { kind: "project"; project: string };

function readView(search: URLSearchParams): View {
  const [matrix, project, name] = [search.get("topic"), search.get("project"), search.get("view")];
  if (project !== null) return { kind: "project", project };
  if (matrix === null) return { kind: name === "topics" || name === "ratings" ? name : "questions" };
  return {
    kind: "topic",
    matrix,
    tab: Object.keys(TOPIC_TABS).find((key): key is TopicTab => key === name) ?? "matrix",
  };
}

function toSearch(view: View): Record<string, string> {
  if (view.kind === "topic") return { topic: view.matrix, view: view.tab };
  if (view.kind === "project") return { project: view.project };
  return view.kind === "questions" ? {} : { view: view.kind };
}

export function useView(): [view: View, show: (view: View) => void] {
  const [search, setSearch] = useSearchParams();
  const view = readView(search);
  const show = (next: View): void => {
    const others = [...search].filter(([name]) => !["topic", "project", "view"].includes(name));
    setSearch([...others, ...Object.entries(toSearch(next))], { replace: next.kind === view.kind });
  };
  return [view, show];
}
