// The proposal for the open pairs of a matrix that is partly agreed. See docs/method/judgments.md, "Partly agreed".
import { isBetween } from "../macbeth/axis.js";
import { DEFAULT_TIME_LIMIT_MS } from "../macbeth/index.js";
import {
  type AcceptedPair,
  type CaseDefinition,
  impliedJudgments,
  impliedVotes,
  isGraded,
  type Judgment,
  type MatrixOutline,
  sameAnswer,
} from "../model/index.js";
import { type Proposal, proposeInCase } from "./proposal.js";
import { type Ballot, orderOf } from "./tally.js";

export interface PartlyAgreed {
  judgments: Judgment[];
  /** The pairs that were accepted from a proposal, earliest first. */
  accepted: readonly AcceptedPair[];
}

const onPairOf = (list: readonly Judgment[], { more, less }: Judgment): Judgment | undefined =>
  list.find((judgment) => isBetween(judgment, more, less));

/**
 * The consistent matrix nearest the panel that holds every agreed judgment, and includes them.
 *
 * Several matrices can be equally near, and one more constraint can change which is found. So the search is run again
 * only for a judgment that the matrix in hand breaks, taking them in the order in which they were agreed. Accepting a
 * pair of the result therefore never changes the result.
 * @throws BirnamError INCONSISTENT if the agreed judgments cannot all hold.
 */
export function proposeForOpenPairs(
  definition: Pick<CaseDefinition, "concerns">,
  outline: MatrixOutline,
  ballots: Ballot[],
  { judgments, accepted }: PartlyAgreed,
): Proposal {
  const deadline = performance.now() + DEFAULT_TIME_LIMIT_MS;
  const turnOf = (judgment: Judgment): number => accepted.findIndex(({ a, b }) => isBetween(judgment, a, b));
  const inOrder = judgments
    .map(({ more, less, difference }) => ({ more, less, difference }))
    .sort((one, other) => turnOf(one) - turnOf(other));
  const editedByHand = inOrder.filter((judgment) => turnOf(judgment) < 0).length;

  let required: Judgment[] = [];
  for (;;) {
    const timeLimitMs = Math.max(0, deadline - performance.now());
    const proposal = proposeInCase(definition, outline, ballots, { agreed: required, timeLimitMs });
    const holds = testFor(outline, including(proposal.judgments, required));
    const broken = inOrder.findIndex((judgment, index) => index >= required.length && !holds(judgment));
    if (broken < 0) return { ...proposal, judgments: including(proposal.judgments, inOrder) };
    required = performance.now() < deadline ? inOrder.slice(0, Math.max(broken + 1, editedByHand)) : inOrder;
  }
}

function including(judgments: Judgment[], others: Judgment[]): Judgment[] {
  return [...judgments, ...others.filter((judgment) => onPairOf(judgments, judgment) === undefined)];
}

/** Whether a matrix says what a judgment says. An order alone may also follow from a chain. */
function testFor(outline: MatrixOutline, judgments: Judgment[]): (agreed: Judgment) => boolean {
  const elements = outline.elements.map(({ id }) => id);
  const completed = [...judgments, ...impliedJudgments(outline, judgments)];
  const said = [...completed, ...impliedVotes(elements, completed)];
  return (agreed) => {
    const found = onPairOf(said, agreed);
    return found !== undefined && sameAnswer(isGraded(agreed) ? found : orderOf(found), agreed);
  };
}
