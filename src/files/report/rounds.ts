import { AGREEMENT_MEANING, formatAgreement, formatNumber, pluralise } from "../../utils/index.js";
import { BASIS_WORDS } from "../exports/results.js";
import { formatDay } from "./format.js";
import { bar, type Content, lead, note, paragraph, table } from "./markup.js";
import type { ReportedRound } from "./proceedings.js";
import type { ReportData } from "./report-data.js";

type Figures = NonNullable<ReportedRound["figures"]>;

const agreementBar = (agreement: number | null | undefined): Content =>
  agreement == null ? "–" : bar(Math.max(0, agreement), formatAgreement(agreement));

export function roundsSection(data: ReportData): Content {
  const { rounds = [] } = data.proceedings ?? {};
  const topics = data.topics.filter(({ experts }) => experts > 0);
  if (topics.length === 0 && rounds.every(({ figures }) => !figures?.tookPart)) return false;
  const skipped = (rounds[0]?.number ?? 1) - 1;
  const isMeasured = topics.length > 0 || rounds.some(({ figures }) => figures?.agreement.order != null);
  return [
    rounds.length === 0
      ? paragraph("The experts' answers came with no record of the rounds in which they were given.")
      : [
          lead(describeRounds(data, rounds)),
          roundTable(data, rounds, isMeasured),
          skipped > 0 && note(`The ${pluralise(skipped, "earlier round")} can be seen in Birnam, under Rounds.`),
          stabilityTable(rounds),
        ],
    table("Agreement by topic", topics, [
      { heading: "Topic", cell: ({ outline }) => outline.name },
      {
        heading: "The result uses",
        cell: ({ outline }) =>
          BASIS_WORDS[data.valuation.matrices.find(({ matrix }) => matrix === outline.id)?.basis ?? "implied"],
      },
      { heading: "Experts", kind: "number", cell: ({ experts }) => experts },
      { heading: "Agreement on order", kind: "bar", cell: ({ order }) => agreementBar(order) },
      { heading: "On size", kind: "bar", cell: ({ grade }) => agreementBar(grade) },
    ]),
    isMeasured &&
      note(
        `${AGREEMENT_MEANING} The measure is Krippendorff's alpha. A dash means that the order is fixed, or that answers are too few.`,
      ),
  ];
}

/** It draws no trend, since rounds may differ in their topics and in who came. */
function describeRounds({ decision }: ReportData, rounds: ReportedRound[]): string {
  const last = rounds.at(-1)!;
  const which = last.number === 1 ? "which" : "of which the last";
  const open = decision ? `, ${which} was open when the decision was recorded` : `, ${which} is still open`;
  const held = `The panel judged in ${last.number === 1 ? "one round" : `${last.number} rounds`}${last.closedAt === undefined ? open : ""}.`;
  const latest = rounds.findLast(({ figures }) => figures?.stability);
  if (latest?.figures?.stability === undefined) return held;
  const { changed, kept, unconfirmed } = latest.figures.stability;
  const all = pluralise(changed + kept + unconfirmed, "expert");
  return `${held} Of ${all}, ${changed === 0 ? "none" : formatNumber(changed)} changed an answer in round ${latest.number}.`;
}

function roundTable({ decision }: ReportData, rounds: ReportedRound[], isMeasured: boolean): Content {
  const dates = ({ openedAt, closedAt }: ReportedRound): string => {
    if (closedAt === undefined) return `Open from ${formatDay(openedAt)}`;
    return [...new Set([formatDay(openedAt), formatDay(closedAt)])].join(" to ");
  };
  const turnout = ({ tookPart, asked = 0 }: Figures): string =>
    asked < Math.max(1, tookPart) ? formatNumber(tookPart) : `${formatNumber(tookPart)} of ${formatNumber(asked)}`;
  const unknown = rounds.find(({ figures }) => figures === undefined);
  return [
    table("", rounds, [
      { heading: "Round", kind: "index", cell: ({ number }) => number },
      { heading: "When", cell: dates },
      {
        heading: "Manner",
        cell: ({ blind, anonymous }) => `${blind ? "Blind" : "Answers visible"}, ${anonymous ? "anonymous" : "named"}`,
      },
      { heading: "Took part", kind: "number", cell: ({ figures }) => (figures ? turnout(figures) : "–") },
      isMeasured && {
        heading: "Agreement on order",
        kind: "bar",
        cell: ({ figures }) => agreementBar(figures?.agreement.order),
      },
      isMeasured && { heading: "On size", kind: "bar", cell: ({ figures }) => agreementBar(figures?.agreement.grade) },
    ]),
    unknown &&
      note(
        decision
          ? `Round ${unknown.number} has no figures here, since answers could still change after the decision.`
          : `Round ${unknown.number} is blind until it closes, and its answers play no part in this report.`,
      ),
  ];
}

function stabilityTable(rounds: ReportedRound[]): Content {
  const compared = rounds.flatMap(({ number, figures }) =>
    figures?.stability ? [{ number, ...figures.stability, answers: figures.movement }] : [],
  );
  const describeAnswers = ({ compared, changed, kept }: NonNullable<Figures["movement"]>): string =>
    `Of ${formatNumber(compared)}, ${formatNumber(changed)} changed${kept === undefined ? "" : ` and ${formatNumber(kept)} kept`}`;
  return (
    compared.length > 0 && [
      table("How the experts moved", compared, [
        { heading: "Round", kind: "index", cell: ({ number }) => number },
        { heading: "Changed an answer", kind: "number", cell: ({ changed }) => changed },
        { heading: "Kept theirs", kind: "number", cell: ({ kept }) => kept },
        { heading: "Did not confirm", kind: "number", cell: ({ unconfirmed }) => unconfirmed },
        { heading: "Counted by answer", cell: ({ answers }) => (answers?.compared ? describeAnswers(answers) : "–") },
      ]),
      note(
        "Answers are carried from one round to the next, and count as kept only if their expert finished the round. Agreement can also rise because those who differ stay away.",
      ),
    ]
  );
}
