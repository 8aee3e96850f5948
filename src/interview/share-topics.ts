// Shares topics out among experts, so that each topic gets a number of opinions and all interviews are about as long.
// It is list scheduling, longest topic first, followed by a local search of moves and swaps between two experts.
import { sum } from "../utils/index.js";

export interface TopicToShare {
  id: string;
  /** Its expected length, in any unit. */
  length: number;
  /** How many experts it needs. With fewer experts than that, all get it. */
  opinions: number;
}

export interface SharingExpert {
  id: string;
  /** Topics that they have so far. One is taken away only if it has too many experts, or to even out the load. */
  held?: readonly string[];
  /** Topics that they keep whatever happens. Once they have any, they get more only if a topic lacks experts. */
  begun?: readonly string[];
  /** They get more only if nobody else can take it. */
  finished?: boolean;
}

interface Share {
  expert: SharingExpert;
  topics: Set<TopicToShare>;
  load: number;
}

/** A smaller gain is rounding residue, on which the search could cycle. */
const LEAST_GAIN = 1e-9;

/** Each expert's topics, in the order given. Ties go to the expert listed first, so it is deterministic. */
export function shareTopics(topics: readonly TopicToShare[], experts: readonly SharingExpert[]): Map<string, string[]> {
  const shares = experts.map((expert): Share => {
    const own = topics.filter(({ id }) => expert.held?.includes(id) || expert.begun?.includes(id));
    return { expert, topics: new Set(own), load: sum(own.map(({ length }) => length)) };
  });
  const longestFirst = topics.toSorted((one, other) => other.length - one.length);
  for (const topic of longestFirst) dropSurplus(topic, shares);
  for (const topic of longestFirst) fillShortfall(topic, shares);
  while (evenOut(shares));
  return new Map(
    shares.map((share) => [share.expert.id, topics.filter((topic) => share.topics.has(topic)).map(({ id }) => id)]),
  );
}

const lightestFirst = (one: Share, other: Share): number => one.load - other.load;
const mayLose = ({ expert }: Share, { id }: TopicToShare): boolean => !expert.begun?.includes(id);
const hasStarted = ({ expert }: Share): boolean => expert.finished === true || (expert.begun?.length ?? 0) > 0;

function give(share: Share, topic: TopicToShare): void {
  share.topics.add(topic);
  share.load += topic.length;
}

function take(share: Share, topic: TopicToShare): void {
  share.topics.delete(topic);
  share.load -= topic.length;
}

function dropSurplus(topic: TopicToShare, shares: Share[]): void {
  const holders = shares.filter(({ topics }) => topics.has(topic));
  const heaviestFirst = holders.filter((share) => mayLose(share, topic)).sort((a, b) => lightestFirst(b, a));
  for (const share of heaviestFirst.slice(0, Math.max(0, holders.length - topic.opinions))) take(share, topic);
}

function fillShortfall(topic: TopicToShare, shares: Share[]): void {
  const others = shares.filter(({ topics }) => !topics.has(topic));
  const missing = topic.opinions - (shares.length - others.length);
  const isFinished = ({ expert }: Share): number => Number(expert.finished === true);
  others.sort((one, other) => isFinished(one) - isFinished(other) || lightestFirst(one, other));
  for (const share of others.slice(0, Math.max(0, missing))) give(share, topic);
}

/** Makes one exchange with the least loaded expert who has not started. False if none would help. */
function evenOut(shares: Share[]): boolean {
  const byLoad = shares.toSorted(lightestFirst);
  const light = byLoad.find((share) => !hasStarted(share));
  if (light === undefined) return false;
  for (const heavy of byLoad.reverse()) {
    if (heavy.load <= light.load) return false;
    const { moved, returned } = bestExchange(heavy, light);
    if (moved === undefined) continue;
    take(heavy, moved);
    give(light, moved);
    if (returned !== undefined) {
      take(light, returned);
      give(heavy, returned);
    }
    return true;
  }
  return false;
}

/** Shifting a length d across a gap g in load lowers the sum of squared loads by 2d(g − d). */
function bestExchange(heavy: Share, light: Share): { moved?: TopicToShare; returned?: TopicToShare } {
  const movable = (from: Share, to: Share): TopicToShare[] =>
    [...from.topics].filter((topic) => mayLose(from, topic) && !to.topics.has(topic));
  const returnable = [undefined, ...(hasStarted(heavy) ? [] : movable(light, heavy))];
  let best = {};
  let bestGain = LEAST_GAIN * heavy.load ** 2;
  for (const moved of movable(heavy, light)) {
    for (const returned of returnable) {
      const shifted = moved.length - (returned?.length ?? 0);
      const gain = shifted * (heavy.load - light.load - shifted);
      if (gain <= bestGain) continue;
      best = { moved, returned };
      bestGain = gain;
    }
  }
  return best;
}
