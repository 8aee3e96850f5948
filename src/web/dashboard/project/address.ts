import { useParams, useSearchParams } from "react-router";
import { useOutline } from "../../api/session.js";

/** The address of a project's page, about the same what-if or decision as this screen. An id may be "..", so it is no path segment. */
export function useProjectAddress(): (project: string) => string {
  const { caseId } = useOutline();
  const [search] = useSearchParams();
  const decision = useParams().decision ?? search.get("decision");
  const whatIf = search.get("whatIf");
  const subject = {
    ...(decision !== null && { decision }),
    ...(whatIf !== null && { whatIf }),
    ...(search.get("view") === "today" && { view: "today" }),
  };
  return (id) => `/cases/${caseId}/project?${new URLSearchParams({ id, ...subject })}`;
}
