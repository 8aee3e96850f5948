// Puts the Farkas certificate of a conflict into words.
// See docs/method/judgments.md, "Conflicts and repairs".
import { describeDifference, type Judgment, sameAnswer } from "../model/index.js";
import { isBetween } from "./axis.js";
import { compareText, formatList } from "../utils/index.js";
import { ConsistencyLp } from "./consistency-lp.js";

export interface ExplanationOptions {
  /** Judgments that follow from the case, which nobody is said to have made. */
  implied?: Judgment[];
  /** `you` (the default) speaks to the person who judged. */
  voice?: "you" | "neutral";
}

/** One rank bound of a certificate: `from` over `to` is at least the signed rank `minRank`. */
interface ProofTerm {
  judgment: Judgment;
  from: string;
  to: string;
  minRank: number;
  /** Its multiplier, scaled to an integer. */
  times: number;
}

/** A difference that was judged larger than another. */
type Comparison = [larger: ProofTerm, smaller: ProofTerm];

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
  const terms = findProof(conflict);
  if (terms.length === 0) return "";
  const wording: Wording = {
    name: (id) => `“${nameOf(id)}”`,
    isImplied: (judgment) =>
      implied.some((it) => isBetween(it, judgment.more, judgment.less) && sameAnswer(it, judgment)),
    you: voice === "you",
  };
  const comparisons = comparisonsIn(terms);
  const orders = terms.filter((term) => !comparisons.flat().includes(term));
  if (comparisons.length === 0) return explainCycle(orders, wording);
  if (comparisons.length === 1) return explainPart(comparisons[0]!, orders, wording);
  return explainSums(comparisons, orders, terms, wording);
}

/**
 * The certificate's terms with integer multipliers, ordered so that each starts where the last one ended, if possible.
 */
function findProof(judgments: Judgment[]): ProofTerm[] {
  const elements = [...new Set(judgments.flatMap(({ more, less }) => [more, less]))].sort(compareText);
  const certificate = ConsistencyLp.of({ elements, judgments }).findCertificate() ?? [];
  let multiple = 1;
  const isWhole = (times: number): boolean => Math.abs(times - Math.round(times)) < 1e-6;
  while (multiple < 1e6 && !certificate.every(({ weight }) => isWhole(weight * multiple))) multiple++;
  const left = certificate
    .toSorted((one, other) => Number(other.minRank > 0) - Number(one.minRank > 0) || one.a - other.a || one.b - other.b)
    .map(({ a, b, minRank, weight }): ProofTerm => {
      const [from, to] = [elements[a]!, elements[b]!];
      const judgment = judgments.find((each) => isBetween(each, from, to))!;
      return { judgment, from, to, minRank, times: Math.round(weight * multiple) };
    });
  const walk: ProofTerm[] = [];
  while (left.length > 0) {
    const next = left.findIndex(({ from }) => from === walk.at(-1)?.to);
    walk.push(...left.splice(Math.max(next, 0), 1));
  }
  return walk;
}

/** Pairs each upper bound with a lower bound that exceeds it, by matching both from the highest rank down. */
function comparisonsIn(terms: ProofTerm[]): Comparison[] {
  const repeated = (term: ProofTerm): ProofTerm[] => Array.from({ length: term.times }, () => term);
  const larger = terms.toSorted((one, other) => other.minRank - one.minRank).flatMap(repeated);
  const smaller = larger.filter(({ minRank }) => minRank < 0).reverse();
  return smaller
    .map((term, index): Comparison => [larger[index]!, term])
    .filter(([one, other], index) => one !== larger[index - 1] || other !== smaller[index - 1]);
}

function explainCycle(terms: ProofTerm[], wording: Wording): string {
  const subject = wording.you && !terms.some(({ judgment }) => wording.isImplied(judgment)) ? "Your" : "The";
  const start = wording.name(terms[0]!.from);
  return `${subject} preferences go round in a circle: ${describeOrders(terms, wording)}. That would put ${start} above itself.`;
}

function explainPart([larger, smaller]: Comparison, orders: ProofTerm[], wording: Wording): string {
  const [part, whole] = [over(larger, wording), over(smaller, wording)];
  const opening = wording.you ? `You judged ${part}` : `${part} is judged`;
  const facts = `${opening} ${grade(larger)}, but ${whole} only ${grade(smaller)}, though ${describeOrders(orders, wording)}.`;
  return orders.every(({ minRank }) => minRank === 0)
    ? `${facts} The two differences are then the same, so one cannot be the larger.`
    : `${facts} The second difference then includes the first, so it cannot be the smaller.`;
}

function explainSums(comparisons: Comparison[], orders: ProofTerm[], terms: ProofTerm[], wording: Wording): string {
  const graded = (term: ProofTerm): string => `${over(term, wording)} (${grade(term)})`;
  const claims = comparisons.map(([larger, smaller], index) => {
    const verb = index === 0 && !wording.you ? "is judged larger than" : "larger than";
    return `${graded(larger)} ${verb} ${graded(smaller)}`;
  });
  const also = orders.length === 0 ? "" : `; also, ${describeOrders(orders, wording)}`;
  const sum = (sign: number): string =>
    terms
      .filter(({ minRank }) => Math.sign(minRank) === sign)
      .map(
        (term) =>
          `${term.times === 1 ? "" : term.times === 2 ? "twice " : `${term.times} times `}${over(term, wording)}`,
      )
      .join(" plus ");
  return (
    `${wording.you ? "You judged " : ""}${claims.join(", and ")}${also}. ` +
    `That makes ${sum(1)} more than ${sum(-1)}, yet both sums cover the same distance.`
  );
}

function describeOrders(terms: ProofTerm[], { name, isImplied, you }: Wording): string {
  const order = ({ from, to, minRank }: ProofTerm, verb = ""): string =>
    `${name(from)} ${verb}${minRank === 0 ? "level with" : "above"} ${name(to)}`;
  const implied = terms.filter(({ judgment }) => isImplied(judgment));
  const judged = terms.filter((term) => !implied.includes(term));
  const byPerson = list(judged.map((term, index) => order(term, index === 0 && !you ? "is put " : "")));
  return [
    ...(judged.length === 0 ? [] : [you ? `you put ${byPerson}` : byPerson]),
    ...(implied.length === 0 ? [] : [`the case itself puts ${list(implied.map((term) => order(term)))}`]),
  ].join(", and ");
}

const over = ({ judgment }: ProofTerm, { name }: Wording): string =>
  `${name(judgment.more)} over ${name(judgment.less)}`;

const grade = ({ judgment }: ProofTerm): string => describeDifference(judgment.difference);
