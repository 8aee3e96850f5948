import type { WhatIf } from "../../../model/index.js";
import type { Swap } from "../../common/portfolio-words.js";
import { isActive } from "../what-if/what-if.js";

/** By project: what the what-if says of it, or else how its outcome has changed. */
export function marksOf(whatIf: WhatIf, change?: Swap & { periodName(id: string): string }): Map<string, string> {
  const was = isActive(whatIf) ? "Otherwise" : "Was";
  const marking = (ids: readonly string[] = [], mark: string): [string, string][] => ids.map((id) => [id, mark]);
  return new Map([
    ...marking(change?.enter, `${was} out`),
    ...marking(change?.leave, `${was} in`),
    ...(change?.moved?.flatMap(({ project, from }) => marking([project], `${was} ${change.periodName(from)}`)) ?? []),
    ...marking(
      whatIf.starts?.map(({ project }) => project),
      "Start set",
    ),
    ...marking(whatIf.forceIn, "Forced in"),
    ...marking(whatIf.forceOut, "Forced out"),
  ]);
}
