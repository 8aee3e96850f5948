import { NONE } from "../../../../model/index.js";
import { type FragmentOf, graphql } from "../../../api/graphql.js";
import { formatList, pluralise, quoteName } from "../../../../utils/index.js";
import { type ElementPair, keyOfPair, type WordedMatrix } from "../../../matrix/index.js";

export const MATRIX_STATUS = graphql(`
  fragment MatrixStatusParts on Matrix {
    openPairs
    agreed {
      judgments {
        a: more
        b: less
        review
      }
      verdict {
        consistent
      }
    }
    agreedScale {
      adjusted
      review
      obstacle
      warnings {
        message
      }
      contradicted {
        more
      }
    }
  }
`);

const MAX_NAMED = 3;

/** A badge and a sentence that say where the portfolio gets this matrix's scale from, or why it has none. */
export interface MatrixStatus {
  /** In an `open` matrix the panel's proposal is in use, for all pairs or some. A `faulty` one needs mending. */
  stage: "unanswered" | "open" | "faulty" | "agreed";
  label: string;
  color: "green" | "yellow" | "red" | "blue";
  detail: string;
  /** The label says no more than the stage does. */
  isPlain?: boolean;
}

const faulty = (color: "red" | "yellow", label: string, detail: string): MatrixStatus => ({
  stage: "faulty",
  label,
  color,
  detail,
});

/** `judged` holds the pairs that have votes in the latest round over the matrix. */
export function matrixStatus(
  { agreed, agreedScale, openPairs }: FragmentOf<typeof MATRIX_STATUS>,
  matrix: WordedMatrix,
  judged: (ElementPair & { answers: number })[],
): MatrixStatus {
  const toReview = agreed.judgments.filter(({ review }) => review).length;
  if (agreedScale === null) {
    const provisional = { label: "Provisional", color: "yellow", isPlain: true } as const;
    return judged.length > 0
      ? { ...provisional, stage: "open", detail: "Nothing is agreed, so the panel’s proposal is used." }
      : {
          ...provisional,
          stage: "unanswered",
          detail: "Nothing is agreed, so the scale is only a placeholder until it is judged.",
        };
  }
  // The proposal can overrule a listed order that the agreed judgments alone would contradict.
  if (!agreed.verdict.consistent && openPairs === null) {
    return faulty("red", "Contradictory", "The agreed answers contradict each other. Mend them under All pairs.");
  }
  if (agreedScale.obstacle !== null) return faulty("red", "No scale", agreedScale.obstacle);
  if (agreedScale.contradicted.length > 0) {
    return faulty(
      "red",
      "Scores contradicted",
      "Scores set by hand are used, though they contradict agreed judgments.",
    );
  }
  if (toReview > 0) {
    return faulty(
      "yellow",
      "To review",
      `The case has changed under ${pluralise(toReview, "agreed judgment")}. Check them under All pairs.`,
    );
  }
  if (agreedScale.review) {
    return faulty(
      "yellow",
      "To review",
      "The case has changed since the scores were set by hand. Check them under Scores.",
    );
  }
  if (openPairs) {
    const detail = `The panel’s proposal stands for the ${pluralise(openPairs, "pair")} still open.`;
    return { stage: "open", label: "Partly agreed", color: "yellow", detail };
  }
  const [reversal] = agreedScale.warnings;
  if (reversal !== undefined)
    return { stage: "agreed", label: "Order reversed", color: "red", detail: reversal.message };
  if (agreedScale.adjusted) {
    const detail = "Scores set by hand are used. Changing a judgment does not move them.";
    return { stage: "agreed", label: "Set by hand", color: "blue", detail };
  }
  const answered = judged.filter(({ answers }) => answers > 0);
  return coverageStatus(agreed.judgments, matrix, answered);
}

function coverageStatus(agreed: ElementPair[], matrix: WordedMatrix, judged: ElementPair[]): MatrixStatus {
  const settled = new Set(agreed.map(keyOfPair));
  const covered = new Set(agreed.flatMap(({ a, b }) => [a, b]));
  const uncovered = matrix.elements
    .filter(({ id }) => id !== NONE && !covered.has(id))
    .map(({ name }) => quoteName(name));
  const gaps = [
    uncovered.length > 0 && `Nothing agreed covers ${formatList(uncovered, MAX_NAMED)}, so a default stands in.`,
    judged.some((pair) => !settled.has(keyOfPair(pair))) &&
      "The panel’s other answers do not count until you accept them.",
  ].filter(Boolean);
  const detail = [`The scale rests on ${pluralise(agreed.length, "agreed judgment")}.`, ...gaps].join(" ");
  return gaps.length > 0
    ? { stage: uncovered.length > 0 ? "faulty" : "agreed", label: "Partly agreed", color: "yellow", detail }
    : { stage: "agreed", label: "Agreed", color: "green", detail, isPlain: true };
}
