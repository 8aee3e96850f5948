import type { ExportFormat, TableName } from "../../files/index.js";
import { BirnamError } from "../../model/index.js";
import {
  effortOf,
  type Following,
  GRACE_MS,
  type Question,
  type Stamped,
  stamped,
  whatIfOf,
} from "../analyses/requests.js";
import { digest, now } from "../ids.js";
import { basisOf } from "../panel/standing.js";
import type { CaseView } from "../view.js";

export interface Download {
  name: string;
  mediaType: string;
  base64: string;
  warnings: string[];
}

/** A file made from what this person may know of the case: no open blind round, and aliases for an anonymous one. */
export async function exportFile(
  view: CaseView,
  request: Question & { format: ExportFormat; table?: TableName },
  following: Following = {},
): Promise<Stamped<Download>> {
  const { format, table } = request;
  if (table !== undefined && format !== "csv")
    throw new BirnamError("INVALID_INPUT", "table: this goes with CSV only.");
  const options = {
    format,
    table,
    scenarios: view.state.scenarios,
    whatIf: whatIfOf(view, request),
    ...effortOf(request),
  };
  const basis = basisOf(view, { wholePanel: true });
  const solves = format === "xlsx" || format === "report" || table !== undefined;
  const { ending, mediaType, base64, warnings } = await view.compute({
    task: "exportFile",
    // A report bears the day's date.
    key: digest([basis.key, options, now().slice(0, 10)]),
    input: () => ({ ...options, theCase: basis.build() }),
    lane: solves ? "analysis" : "portfolio",
    killAfterMs: options.timeLimitMs + GRACE_MS,
    ...following,
  });
  const stem = /^.{0,80}/u.exec(view.definition.name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-"))?.[0].replace(/^-|-$/g, "");
  return stamped(view, { name: (stem || "case") + ending, mediaType, base64, warnings });
}
