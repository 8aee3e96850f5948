import { describeDifference, type Judgment, sameAnswer } from "../model/index.js";
import { isBetween } from "./axis.js";
import { compareText, formatList } from "../utils/index.js";
import { System } from "./system.js";

export interface ExplanationOptions {
  /** Judgments that follow from the case, which nobody is said to have made. */
  implied?: Judgment[];
  /** `you` (the default) speaks to the person who judged. */
  voice?: "you" | "neutral";
}

/** One end of a judgment in the proof of a conflict: `from` over `to` is at least the signed rank `floor`. */
interface Link {
  judgment: Judgment;
  from: string;
  to: string;
  floor: number;
  /** How often it counts. */
  times: number;
}

/** A difference that was judged larger than another. */
type Comparison = [larger: Link, smaller: Link];

interface Wording {
  name: (id: string) => string;
  isImplied: (judgment: Judgment) => boolean;
  you: boolean;
}

const list = (items: string[]): string => formatList(items, Infinity);

/** Why the judgments of a minimal conflict cannot all hold, in two sentences. Empty when they can. */
export function explainConflict(
  conflict: Judgment[],
  nameOf: (id: string) => string,
  { implied = [], voice = "you" }: ExplanationOptions = {},
): string {
  const links = proofOf(conflict);
  if (links.length === 0) return "";
  const wording: Wording = {
    name: (id) => `“${nameOf(id)}”`,
    isImplied: (judgment) =>
      implied.some((it) => isBetween(it, judgment.more, judgment.less) && sameAnswer(it, judgment)),
    you: voice === "you",
  };
  const comparisons = comparisonsIn(links);
  const orders = links.filter((link) => !comparisons.flat().includes(link));
  if (comparisons.length === 0) return explainCycle(orders, wording);
  if (comparisons.length === 1) return explainPart(comparisons[0]!, orders, wording);
  return explainSums(comparisons, orders, links, wording);
}

/** The ends whose differences must add up to zero and cannot, in the order of a walk along them. */
function proofOf(judgments: Judgment[]): Link[] {
  const elements = [...new Set(judgments.flatMap(({ more, less }) => [more, less]))].sort(compareText);
  const clash = System.of({ elements, judgments }).clash() ?? [];
  let multiple = 1;
  const isWhole = (times: number): boolean => Math.abs(times - Math.round(times)) < 1e-6;
  while (multiple < 1e6 && !clash.every(({ weight }) => isWhole(weight * multiple))) multiple++;
  const left = clash
    .toSorted((one, other) => Number(other.floor > 0) - Number(one.floor > 0) || one.a - other.a || one.b - other.b)
    .map(({ a, b, floor, weight }): Link => {
      const [from, to] = [elements[a]!, elements[b]!];
      const judgment = judgments.find((each) => isBetween(each, from, to))!;
      return { judgment, from, to, floor, times: Math.round(weight * multiple) };
    });
  const walk: Link[] = [];
  while (left.length > 0) {
    const next = left.findIndex(({ from }) => from === walk.at(-1)?.to);
    walk.push(...left.splice(Math.max(next, 0), 1));
  }
  return walk;
}

/** Each upper limit in a proof is outdone by a lower limit, and matching both from the top down finds which. */
function comparisonsIn(links: Link[]): Comparison[] {
  const repeated = (link: Link): Link[] => Array.from({ length: link.times }, () => link);
  const larger = links.toSorted((one, other) => other.floor - one.floor).flatMap(repeated);
  const smaller = larger.filter(({ floor }) => floor < 0).reverse();
  return smaller
    .map((link, index): Comparison => [larger[index]!, link])
    .filter(([one, other], index) => one !== larger[index - 1] || other !== smaller[index - 1]);
}

function explainCycle(links: Link[], wording: Wording): string {
  const subject = wording.you && !links.some(({ judgment }) => wording.isImplied(judgment)) ? "Your" : "The";
  const start = wording.name(links[0]!.from);
  return `${subject} preferences go round in a circle: ${describeOrders(links, wording)}. That would put ${start} above itself.`;
}

function explainPart([larger, smaller]: Comparison, orders: Link[], wording: Wording): string {
  const [part, whole] = [over(larger, wording), over(smaller, wording)];
  const opening = wording.you ? `You judged ${part}` : `${part} is judged`;
  const facts = `${opening} ${grade(larger)}, but ${whole} only ${grade(smaller)}, though ${describeOrders(orders, wording)}.`;
  return orders.every(({ floor }) => floor === 0)
    ? `${facts} The two differences are then the same, so one cannot be the larger.`
    : `${facts} The second difference then includes the first, so it cannot be the smaller.`;
}

function explainSums(comparisons: Comparison[], orders: Link[], links: Link[], wording: Wording): string {
  const graded = (link: Link): string => `${over(link, wording)} (${grade(link)})`;
  const claims = comparisons.map(([larger, smaller], index) => {
    const verb = index === 0 && !wording.you ? "is judged larger than" : "larger than";
    return `${graded(larger)} ${verb} ${graded(smaller)}`;
  });
  const also = orders.length === 0 ? "" : `; also, ${describeOrders(orders, wording)}`;
  const sum = (sign: number): string =>
    links
      .filter(({ floor }) => Math.sign(floor) === sign)
      .map(
        (link) =>
          `${link.times === 1 ? "" : link.times === 2 ? "twice " : `${link.times} times `}${over(link, wording)}`,
      )
      .join(" plus ");
  return (
    `${wording.you ? "You judged " : ""}${claims.join(", and ")}${also}. ` +
    `That makes ${sum(1)} more than ${sum(-1)}, yet both sums cover the same distance.`
  );
}

function describeOrders(links: Link[], { name, isImplied, you }: Wording): string {
  const order = ({ from, to, floor }: Link, verb = ""): string =>
    `${name(from)} ${verb}${floor === 0 ? "level with" : "above"} ${name(to)}`;
  const implied = links.filter(({ judgment }) => isImplied(judgment));
  const judged = links.filter((link) => !implied.includes(link));
  const byPerson = list(judged.map((link, index) => order(link, index === 0 && !you ? "is put " : "")));
  return [
    ...(judged.length === 0 ? [] : [you ? `you put ${byPerson}` : byPerson]),
    ...(implied.length === 0 ? [] : [`the case itself puts ${list(implied.map((link) => order(link)))}`]),
  ].join(", and ");
}

const over = ({ judgment }: Link, { name }: Wording): string => `${name(judgment.more)} over ${name(judgment.less)}`;

const grade = ({ judgment }: Link): string => describeDifference(judgment.difference);
