// The comparisons and the ratings on which the experts differ most, each with their own reasons.
import { type PairSplit, spreadOf } from "../../consensus/index.js";
import {
  type CaseJudgment,
  countedRatings,
  DISPUTED_SPREAD,
  type Expert,
  isRated,
  judgmentKey,
  levelsNamed,
  pairKey,
  type RatedLevel,
  ranksOf,
} from "../../model/index.js";
import {
  byDispute,
  describeSplit,
  formatNumber,
  groupBy,
  indexById,
  isDisputed,
  isOrderDisputed,
  lookup,
  pluralise,
  sum,
} from "../../utils/index.js";
import { type Content, markup, note, subsection } from "./markup.js";
import { fromBothEnds, quote, speakerOf } from "./quotes.js";
import type { ReportData } from "./report-data.js";
import { describeAnswer, shortElementName, type TopicAgreement } from "./topics.js";

const DISPUTES_SHOWN = 6;
const DISPUTES_IN_A_TOPIC = 3;
const QUOTES_IN_A_DISPUTE = 4;

interface Dispute extends PairSplit {
  outline: TopicAgreement["outline"];
  reasons: { expert: Expert; judgment: CaseJudgment }[];
  agreed?: CaseJudgment;
}

export function card(topic: string, title: string, content: Content): Content {
  return markup`<article><p class="kicker">${topic}</p><h4>${title}</h4>${content}</article>`;
}

export const cards = (items: Content[]): Content => items.length > 0 && markup`<div class="cards">${items}</div>`;

const excerptNote = (shown: number, all: string, count: number): Content =>
  shown < count && note(`These are ${shown} of the ${all}.`);

export function disputedComparisons(data: ReportData): Content {
  const { panel, agreed } = data.theCase;
  const reasons = groupBy(
    panel
      .filter(({ weight }) => weight > 0)
      .flatMap((expert) => expert.judgments.flatMap((judgment) => (judgment.reason ? [{ expert, judgment }] : []))),
    ({ judgment }) => judgmentKey(judgment),
  );
  const settled = new Map(agreed.judgments.map((judgment) => [judgmentKey(judgment), judgment]));
  const atStake = new Set(data.disagreements?.matrices.filter(({ stake }) => stake > 0).map(({ matrix }) => matrix));
  const priority = ({ outline, reasons, agreed }: Dispute): number =>
    (reasons.length > 0 || agreed?.reason ? 2 : 0) + (atStake.has(outline.id) ? 1 : 0);
  const byPriority = (a: Dispute, b: Dispute): number => priority(b) - priority(a) || byDispute(a, b);
  const byTopic = data.topics.map(({ outline, pairs }) =>
    pairs.filter(isDisputed).map((pair): Dispute => {
      const key = pairKey({ ...pair, matrix: outline.id });
      return { ...pair, outline, reasons: reasons.get(key) ?? [], agreed: settled.get(key) };
    }),
  );
  const shown = byTopic
    .flatMap((disputes) => disputes.toSorted(byPriority).slice(0, DISPUTES_IN_A_TOPIC))
    .sort(byPriority)
    .slice(0, DISPUTES_SHOWN);
  const count = sum(byTopic.map(({ length }) => length));
  return subsection("Where the experts differ", [
    cards(shown.map((dispute) => comparisonCard(data, dispute))),
    excerptNote(
      shown.length,
      `${pluralise(count, "comparison")} on which they differ. Those with a reason come first`,
      count,
    ),
  ]);
}

function comparisonCard(data: ReportData, dispute: Dispute): Content {
  const { outline, a, b, orderVotes, reasons, agreed } = dispute;
  const leaning = ({ more, difference }: CaseJudgment): number => (more === a ? 1 : -1) * sum(ranksOf(difference));
  const quoted = fromBothEnds(
    reasons.toSorted((one, other) => leaning(other.judgment) - leaning(one.judgment)),
    QUOTES_IN_A_DISPUTE,
  );
  const side = (style: string, votes: number): Content =>
    votes > 0 &&
    markup`<span class="${style}" style="flex-grow:${votes}">${formatNumber(votes)}${style === "tied" && " tied"}</span>`;
  const [first, second] = [shortElementName(outline, a), shortElementName(outline, b)];
  return card(outline.name, `${first} or ${second}?`, [
    isOrderDisputed(dispute)
      ? markup`<div class="split">${side("first", orderVotes.a)}${side("tied", orderVotes.tied)}${side("second", orderVotes.b)}</div>
        <div class="sides"><span>${first}</span><span>${second}</span></div>`
      : note(`Nobody reverses the order. The answers: ${describeSplit(dispute)}.`),
    quoted.map(({ expert, judgment }) =>
      quote(judgment.reason ?? "", speakerOf(data, expert), describeAnswer(outline, judgment)),
    ),
    agreed?.reason
      ? quote(agreed.reason, "The moderator", `agreed: ${describeAnswer(outline, agreed)}`)
      : agreed && note(`Agreed: ${describeAnswer(outline, agreed)}.`),
  ]);
}

export function disputedRatings(data: ReportData): Content {
  const { theCase } = data;
  const counted = countedRatings(theCase);
  const panel = indexById(theCase.panel);
  const disputes = theCase.concerns.filter(isRated).flatMap((concern) =>
    theCase.projects.flatMap((project) => {
      const ratings = counted.get(project.id)?.get(concern.id) ?? [];
      const spread = spreadOf(
        concern,
        ratings.map(({ level }) => level),
      );
      return spread >= DISPUTED_SPREAD ? [{ concern, project, ratings, spread }] : [];
    }),
  );
  const shown = disputes.toSorted((a, b) => b.spread - a.spread).slice(0, DISPUTES_SHOWN);
  const ratingCard = ({ concern, project, ratings }: (typeof disputes)[number]): Content => {
    const positions = (level: RatedLevel): number[] =>
      levelsNamed(level).map((id) => concern.levels.findIndex((each) => each.id === id));
    const describe = (level: RatedLevel): string =>
      positions(level)
        .toSorted((a, b) => a - b)
        .map((at) => concern.levels[at]?.name)
        .join(" to ");
    const middle = (level: RatedLevel): number => sum(positions(level)) / positions(level).length;
    const sorted = ratings.toSorted((a, b) => middle(a.level) - middle(b.level));
    const explained = sorted.flatMap(({ expert, level }) => {
      const own = panel
        .get(expert)
        ?.ratings?.find((each) => each.project === project.id && each.concern === concern.id);
      return own?.reason ? [{ expert, level, reason: own.reason }] : [];
    });
    const agreed = concern.levels.find(({ id }) => id === lookup(project.performance, concern.id));
    const tally = [...groupBy(sorted, ({ level }) => describe(level))];
    return card(concern.name, data.nameOf(project.id), [
      markup`<ul class="tally">${tally.map(([level, { length }]) => markup`<li><b>${length}</b> ${level}</li>`)}</ul>`,
      fromBothEnds(explained, QUOTES_IN_A_DISPUTE).map(({ expert, level, reason }) =>
        quote(reason, speakerOf(data, { id: expert }), describe(level)),
      ),
      agreed && note(`Agreed: ${agreed.name}.`),
    ]);
  };
  return subsection(`Where the raters are ${DISPUTED_SPREAD} or more levels apart`, [
    cards(shown.map(ratingCard)),
    excerptNote(shown.length, `${formatNumber(disputes.length)} such ratings, the widest first`, disputes.length),
  ]);
}
