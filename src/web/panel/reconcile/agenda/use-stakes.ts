import { useEffect, useRef, useState } from "react";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { SWAP_FIELDS } from "../../../common/portfolio-words.js";
import { firstLineOf } from "../../words.js";

/** See docs/method/portfolio.md, "The value at stake in a matrix". */
const STAKES = graphql(`
  subscription Stakes($caseId: ID!) {
    disagreements(caseId: $caseId) {
      failure { message }
      result {
        fingerprint proven complete nothingAtStake
        recommended { value }
        portfolios { expert name }
        joint { matrices stake expert ${SWAP_FIELDS} }
        matrices {
          matrix stake expert ${SWAP_FIELDS}
          average { value ${SWAP_FIELDS} }
          camps { experts value ${SWAP_FIELDS} }
        }
      }
    }
  }
`);

export type Stakes = NonNullable<ResultOf<typeof STAKES>["disagreements"]["result"]>;

export interface StakesState {
  /** The last that was worked out, so that the agenda does not jump while it is worked out again. */
  stakes?: Stakes;
  /** They are those of the case as it is now. */
  isCurrent: boolean;
  isRunning: boolean;
  /** Why they cannot be worked out. */
  problem?: string;
  update(): void;
}

/** Runs the analysis again whenever `trigger` changes. `fingerprint` is the case's, with the whole panel. */
export function useStakes(fingerprint: string | undefined, trigger: string | undefined): StakesState {
  const { data, error, retry } = useApiSubscription(STAKES, { caseId: useOutline().caseId });
  const { result, failure } = data?.disagreements ?? {};
  const [last, setLast] = useState<Stakes>();
  if (result && result !== last) setLast(result);

  const lastTrigger = useRef(trigger);
  useEffect(() => {
    if (lastTrigger.current !== undefined && trigger !== lastTrigger.current) retry();
    lastTrigger.current = trigger;
  });

  const failed = error ?? failure;
  if (failed) return { isCurrent: false, isRunning: false, problem: firstLineOf(failed), update: retry };
  if (last?.recommended.value === null) {
    const problem = "No portfolio was found that meets all the rules.";
    return { isCurrent: false, isRunning: !result, problem, update: retry };
  }
  const isCurrent = last !== undefined && last.fingerprint === fingerprint;
  return { stakes: last, isCurrent, isRunning: !result, update: retry };
}
