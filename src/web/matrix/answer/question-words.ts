// Every question asks for the strength of a preference, so that MACBETH's categories, "very weak" to "extreme", answer it.
import { NONE } from "../../../model/index.js";
import { elementOf, type ElementPair, type WordedElement, type WordedMatrix } from "../words.js";

/** One sentence that runs through its elements: `opening`, `first`, `link`, and `second` if there is one. */
export interface QuestionWords {
  opening: string;
  first: WordedElement;
  link: string;
  second?: WordedElement;
}

/** What is preferred, and to what. */
type Alternatives = [preferred: string, other: string];

/** For two elements, for an element ahead of `@none`, and for `@none` ahead of an element. */
type Phrases = Record<"pair" | "overNone" | "underNone", Alternatives>;

const IMPROVEMENTS: Phrases = {
  pair: ["this improvement", "this one"],
  overNone: ["this improvement", "no improvement"],
  underNone: ["going without this improvement", "having it"],
};

const HARMS: Phrases = {
  pair: ["avoiding this", "avoiding as much of this"],
  overNone: ["avoiding this", "having to accept it"],
  underNone: ["affecting this", "avoiding it"],
};

const BENEFITS: Phrases = {
  pair: ["gaining this", "gaining as much of this"],
  overNone: ["gaining this", "going without it"],
  underNone: ["going without this", "gaining it"],
};

const RESULTS: Alternatives = ["this result", "this one"];

function alternativesFor({ kind, lessIsBetter }: WordedMatrix, { a, b }: ElementPair): Alternatives {
  if (kind === "levels") return RESULTS;
  const phrases = kind === "weights" ? IMPROVEMENTS : lessIsBetter ? HARMS : BENEFITS;
  return a === NONE ? phrases.underNone : b === NONE ? phrases.overNone : phrases.pair;
}

/** The question about a pair, supposing that `a` is ahead. */
export function wordQuestion(matrix: WordedMatrix, pair: ElementPair): QuestionWords {
  const [preferred, other] = alternativesFor(matrix, pair);
  const [first, second] = pair.a === NONE ? [pair.b, pair.a] : [pair.a, pair.b];
  return {
    opening: `How strong is your preference for ${preferred}`,
    first: elementOf(matrix, first),
    link: `over ${other}?`,
    second: second === NONE ? undefined : elementOf(matrix, second),
  };
}

/** The same question as plain text, for a screen reader. */
export function describeQuestion(matrix: WordedMatrix, pair: ElementPair): string {
  const { opening, first, link, second } = wordQuestion(matrix, pair);
  const phrase = ({ name, detail }: WordedElement): string => `“${name}”${detail === undefined ? "" : ` (${detail})`}`;
  return `${opening}, ${phrase(first)}, ${second === undefined ? link : link.replace(/\?$/, () => `, ${phrase(second)}?`)}`;
}
