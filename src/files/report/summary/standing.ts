// What the summary may claim for its portfolio: the best, the best with an override, a list's, or only provisional.
import {
  describeListRule,
  describeOverride,
  describeSecondOpinion,
  hasOverride,
  withoutOverride,
} from "../../../model/index.js";
import { swapOf } from "../../../portfolio/index.js";
import { describePoints, formatList, formatNumber, pluralise, quoteName } from "../../../utils/index.js";
import { describeWhatIf } from "../../exports/what-if.js";
import { formatDay } from "../format.js";
import { box, bullets, type Content, markup, paragraph } from "../markup.js";
import type { ReportData } from "../report-data.js";

const caution = (title: string, text: string): Content => markup`<p class="caution"><b>${title}</b> ${text}</p>`;

/** What the reader must know before anything else: whose figures these are. */
export function provenance(data: ReportData): Content {
  const { theCase, decision, whatIf, override, proceedings } = data;
  const blind = proceedings?.blindRound;
  // An override is told in its own box.
  const settings = describeWhatIf(theCase, override ? withoutOverride(whatIf) : whatIf);
  return [
    blind?.included &&
      caution(
        "Not for circulation yet.",
        `Round ${blind.number} is blind and still open. This copy includes its answers, which only moderators may see.`,
      ),
    settings.length > 0 &&
      caution(
        decision ? "It was decided under a what-if." : "This is a what-if, not the case as it stands.",
        settings.join(" "),
      ),
    againstLastDecision(data),
  ];
}

function againstLastDecision({ lastDecision, portfolio }: ReportData): Content {
  if (lastDecision === undefined) return false;
  const { enter, leave, moved = [] } = swapOf(lastDecision.result, portfolio);
  const changes = [
    enter.length > 0 && `adds ${pluralise(enter.length, "project")}`,
    leave.length > 0 && `drops ${enter.length > 0 ? formatNumber(leave.length) : pluralise(leave.length, "project")}`,
    moved.length > 0 && `moves ${pluralise(moved.length, "start")}`,
  ].filter((change) => change !== false);
  const comparison =
    changes.length > 0 ? `This portfolio differs: it ${formatList(changes)}.` : "It funded the same projects.";
  return caution(
    "These are today's figures, not the decision's.",
    `${quoteName(lastDecision.name)} was decided on ${formatDay(lastDecision.recordedAt)}, and has its own report. ${portfolio.value === null ? "" : comparison}`,
  );
}

export function standing(data: ReportData): Content {
  const { decision, override, whatIf } = data;
  const open = describeOpenParts(data);
  const opinion = decision?.secondOpinion;
  const second = opinion && describeSecondOpinion(opinion, hasOverride(whatIf));
  return [
    paragraph(
      override ? describeOverridden(data) : describeOptimality(data),
      !opinion?.better && second && ` ${second}`,
    ),
    open !== undefined && caution("Provisional.", open),
    overrideBox(data),
    box("A second opinion disagrees", opinion?.better && paragraph(second)),
    box("Found on checking it for this report", bullets(data.discrepancies)),
  ];
}

/** Why the result is provisional, if it is. */
function describeOpenParts({ portfolio: { provisional, warnings }, decision }: ReportData): string | undefined {
  const parts = [
    ...(provisional.length > 0 ? [pluralise(provisional.length, "topic")] : []),
    ...(warnings.some(({ code }) => code === "PROVISIONAL_RATINGS") ? ["some ratings"] : []),
  ];
  if (parts.length === 0) return undefined;
  return decision
    ? `The panel had not settled ${formatList(parts)} when it was recorded.`
    : `The panel has yet to settle ${formatList(parts)}, so the result may change.`;
}

function describeOptimality(data: ReportData): string {
  const { decision, betterFound } = data;
  const { status, bound } = data.portfolio;
  const best = "No other portfolio within the budget and the rules is worth more.";
  const atMost = `No portfolio is worth more than ${describePoints(bound ?? 0)}.`;
  if (decision?.list) {
    return `It follows a list: the projects were ${describeListRule(decision.list)}. ${status === "optimal" ? best : atMost}`;
  }
  if (decision?.result.status === "feasible") {
    const later = betterFound ? "A better one has since been found." : atMost;
    return `It was recorded without a proof that it is the best. ${status === "optimal" ? `That has since been proven. ${best}` : later}`;
  }
  if (betterFound) return "It was recorded as proven to be the best, but a better one has since been found.";
  if (status !== "optimal") return `It is the best that was found before time ran out. ${atMost}`;
  return describeOpenParts(data) !== undefined
    ? `On the answers given ${decision ? "by then" : "so far"}, it gives the most within the budget and the rules.`
    : `${best} This is proven.`;
}

/** Under an override, the comparison with the recommendation stands in place of any claim to be the best. */
function describeOverridden({ portfolio, decision, override, betterFound }: ReportData): string {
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

function overrideBox({ override, theCase, whatIf = {}, decision, nameOf }: ReportData): Content {
  if (!override) return false;
  const project = (id: string): string => quoteName(nameOf(id));
  const { forceIn, forceOut, starts, interactions, termination } = whatIf;
  const forced = describeWhatIf(theCase, { forceIn, forceOut, starts, interactions, termination });
  const wording = {
    project,
    periods: theCase.periods,
    whatIf,
    byList: decision?.list !== undefined,
  };
  const lines = describeOverride(override, wording).toSpliced(1, 0, ["The override", forced.join(" ")]);
  return box(
    "What the override changes",
    markup`<dl>${lines.map(([label, text]) => markup`<dt>${label}:</dt> <dd>${text}</dd> `)}</dl>`,
  );
}
