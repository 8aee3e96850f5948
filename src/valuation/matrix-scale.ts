import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Ballot, ballotsIn, propose } from "../consensus/index.js";
import { type Verdict, computeVerdict } from "../macbeth/index.js";
import {
  type CaseJudgment,
  completedMatrix,
  type Expert,
  impliedJudgments,
  type Judgment,
  type Matrix,
  type MatrixOutline,
  type Score,
} from "../model/index.js";

/** Consistent judgments, the implied ones included, and their basic scale. */
export interface JudgedScale {
  judgments: Judgment[];
  basic: Score[];
  /** False when time ran out before a proposal was proven to be the nearest to the panel. */
  proven: boolean;
}

/** Caches results by a hash of their input, so that a changed judgment causes only its own matrix to be solved again. */
function memoise<Input, Output extends object>(compute: (input: Input) => Output): (input: Input) => Output {
  const cache = new LRUCache<string, Output>({ max: 1_000 });
  return (input) => {
    const key = createHash("sha256").update(JSON.stringify(input)).digest("base64");
    const output = cache.get(key) ?? compute(input);
    cache.set(key, output);
    return structuredClone(output);
  };
}

const memoisedVerdict = memoise<Matrix, Verdict>(computeVerdict);

const memoisedProposal = memoise(
  ({ elements, ballots, implied }: { elements: string[]; ballots: Ballot[]; implied: Judgment[] }) => {
    const { judgments, scale, proven } = propose(elements, ballots, { implied });
    return { judgments, scale, proven };
  },
);

/** The scale of one sheet's judgments in a matrix, or the conflict among them. */
export function solveSheetScale(
  outline: MatrixOutline,
  sheet: readonly CaseJudgment[],
): JudgedScale | { conflict: Judgment[] } {
  const matrix = completedMatrix(outline, sheet);
  const verdict = memoisedVerdict(matrix);
  return verdict.consistent ? { judgments: matrix.judgments, basic: verdict.scale, proven: true } : verdict;
}

/** The scale of the consistent matrix nearest the experts. Undefined when no expert with a weight has judged it. */
export function solveProposedScale(
  outline: MatrixOutline,
  panel: readonly Pick<Expert, "weight" | "judgments">[],
): JudgedScale | undefined {
  const ballots = ballotsIn(outline, panel);
  if (ballots.length === 0) return undefined;
  const elements = outline.elements.map(({ id }) => id);
  const { judgments, scale, proven } = memoisedProposal({ elements, ballots, implied: impliedJudgments(outline) });
  return { judgments: [...judgments, ...impliedJudgments(outline, judgments)], basic: scale, proven };
}
