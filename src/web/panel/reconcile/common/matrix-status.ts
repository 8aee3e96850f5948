import { NONE } from "../../../../model/index.js";
import { type FragmentOf, graphql } from "../../../api/graphql.js";
import { formatList, pluralise, quoteName } from "../../../../utils/index.js";
import { type ElementPair, keyOfPair, type WordedMatrix } from "../../../matrix/index.js";

export const MATRIX_STATUS = graphql(`
  fragment MatrixStatusParts on Matrix {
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
  label: string;
  color: "green" | "yellow" | "red" | "blue";
  detail: string;
}

/** `judged` holds the pairs that have votes in the latest round over the matrix. */
export function matrixStatus(
  { agreed, agreedScale }: FragmentOf<typeof MATRIX_STATUS>,
  matrix: WordedMatrix,
  judged: (ElementPair & { answers: number })[],
): MatrixStatus {
  const toReview = agreed.judgments.filter(({ review }) => review).length;
  if (agreedScale === null) {
    const source =
      judged.length > 0 ? "the panel’s proposal is used" : "the scale is only a placeholder until it is judged";
    return { label: "Provisional", color: "yellow", detail: `Nothing is agreed, so ${source}.` };
  }
  if (!agreed.verdict.consistent) {
    return { label: "In conflict", color: "red", detail: "The agreed judgments cannot all hold. See Agreed matrix." };
  }
  if (agreedScale.obstacle !== null) return { label: "No scale", color: "red", detail: agreedScale.obstacle };
  if (agreedScale.contradicted.length > 0) {
    const detail = "Scores set by hand are used, though they contradict agreed judgments.";
    return { label: "Scores contradicted", color: "red", detail };
  }
  const [reversal] = agreedScale.warnings;
  if (reversal !== undefined) return { label: "Order reversed", color: "red", detail: reversal.message };
  if (toReview > 0) {
    const detail = `The case has changed under ${pluralise(toReview, "agreed judgment")}. Check them under Agreed matrix.`;
    return { label: "To review", color: "yellow", detail };
  }
  if (agreedScale.review) {
    const detail = "The case has changed since the scores were set by hand. Check them under Scores.";
    return { label: "To review", color: "yellow", detail };
  }
  if (agreedScale.adjusted) {
    const detail = "Scores set by hand are used. Changing a judgment does not move them.";
    return { label: "Set by hand", color: "blue", detail };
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
      "The panel’s other answers do not count until you adopt them.",
  ].filter(Boolean);
  const detail = [`The scale rests on ${pluralise(agreed.length, "agreed judgment")}.`, ...gaps].join(" ");
  return gaps.length > 0
    ? { label: "Partly agreed", color: "yellow", detail }
    : { label: "Agreed", color: "green", detail };
}
