import { formatDifference, formatNumber, indexById } from "../../utils/index.js";
import { card, cards, disputedComparisons, disputedRatings } from "./disputes.js";
import { type Content, isEmpty, lead, note, paragraph, subsection, table } from "./markup.js";
import type { Discussion } from "./proceedings.js";
import { quote, UNNAMED } from "./quotes.js";
import { describeSwap, type ReportData } from "./report-data.js";
import { shortElementName } from "./topics.js";
import { unfinishedNote } from "./unfinished.js";

const STAKES_SHOWN = 8;

export function dissentSection(data: ReportData): Content {
  const experts = data.verdict?.experts;
  const parts = [
    unfinishedNote(data, "dissent"),
    stakes(data),
    disputedComparisons(data),
    disputedRatings(data),
    discussions(data),
  ];
  return [
    experts && lead(experts),
    experts && isEmpty(parts) && paragraph("No comparison is disputed, and no ratings are far apart."),
    parts,
  ];
}

function stakes(data: ReportData): Content {
  const { matrices = [] } = data.disagreements ?? {};
  const atStake = matrices.filter(({ stake }) => stake > 0);
  const shown = atStake.slice(0, STAKES_SHOWN);
  return (
    shown.length > 0 && [
      table("Disagreements that could change the portfolio", shown, [
        { heading: "Topic", kind: "name", cell: ({ name }) => name },
        {
          heading: "Points at stake",
          kind: "number",
          cell: ({ stake }) => formatDifference(stake, data.portfolio.value),
        },
        { heading: "What would change", cell: (topic) => describeSwap(data, topic) },
      ]),
      note(
        "Each row takes the answers of the expert who would lose most, on that topic alone.",
        shown.length < atStake.length && ` ${formatNumber(atStake.length - shown.length)} more have less at stake.`,
      ),
    ]
  );
}

function discussions(data: ReportData): Content {
  const { discussions = [], threadCount = 0 } = data.proceedings ?? {};
  const outlines = indexById(data.topics.map(({ outline }) => outline));
  const projects = indexById(data.theCase.projects);
  const subjectOf = ({ matrix, pair, project }: Discussion): [topic: string, title: string] => {
    if (project !== undefined) return ["Ratings", projects.has(project) ? data.nameOf(project) : "A removed project"];
    const outline = outlines.get(matrix);
    if (outline === undefined) return ["Topic", "A removed topic"];
    return pair
      ? [outline.name, `${pair.map((id) => shortElementName(outline, id)).join(" or ")}?`]
      : ["Topic", outline.name];
  };
  const discussionCard = (discussion: Discussion): Content => {
    const { comments, omitted, resolved } = discussion;
    const [topic, title] = subjectOf(discussion);
    const quotes = comments.map(({ author = UNNAMED, byModerator, text }) =>
      quote(text, author, byModerator ? "moderator" : undefined),
    );
    return card(resolved ? `${topic} · resolved` : topic, title, [
      quotes.slice(0, -1),
      omitted > 0 && note(`${formatNumber(omitted)} more, and then:`),
      quotes.at(-1),
    ]);
  };
  return subsection("From the discussion", [
    cards(discussions.map(discussionCard)),
    discussions.length < threadCount &&
      note(`These are ${discussions.length} of the ${formatNumber(threadCount)} threads.`),
  ]);
}
