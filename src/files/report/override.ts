import { describeListRule, describeOverride } from "../../model/index.js";
import { quoteName } from "../../utils/index.js";
import { bullets, type Content, markup, note } from "./markup.js";
import type { ReportData } from "./report-data.js";

/** Under an override, the comparison with the recommendation stands in place of any claim to be the best. */
export function describeOverridden({ portfolio, decision, override, betterFound }: ReportData): string {
  const subject = decision ? "This decision" : "This what-if";
  const isFree = override?.loss === 0 && override.recommended.status === "optimal";
  const opening = isFree
    ? `${subject} has an override, which costs no value.`
    : `${subject} overrides the recommendation.`;
  if (decision?.list) return `${opening} It also follows a list: the projects were ${describeListRule(decision.list)}.`;
  if (betterFound) return `${opening} Even with the override, a better portfolio has since been found.`;
  const proof = portfolio.status === "optimal" ? "the best" : "the best that was found in the time";
  return `${opening} The portfolio is ${proof} with the override.`;
}

export function overrideBox(data: ReportData): Content {
  const { override, theCase, whatIf, decision, formatValue } = data;
  if (!override) return false;
  const project = (id: string): string => quoteName(data.nameOf(id));
  const wording = { project, periods: theCase.periods, formatValue, whatIf, byList: decision?.list !== undefined };
  const lines = describeOverride(override, wording);
  return markup`<aside><h3>What the override changes</h3>${[
    bullets(lines.map(([label, text]) => markup`<b>${label}:</b> ${text}`)),
    note("In the rest of this report, every comparison keeps the override."),
  ]}</aside>`;
}
