import { type Pair, pairKey } from "../../../model/index.js";
import { useExpertKey } from "../round/use-round.js";
import { useStored } from "./use-stored.js";

export interface DraftedReason extends Pair {
  text: string;
}

export interface ReasonDrafts {
  all: DraftedReason[];
  on(pair: Pair): string | undefined;
  /** Without a text, it forgets the draft. */
  set(pair: Pair, text?: string): void;
}

/** Reasons that no answer carries yet. They belong to no round, so they outlive its closing as well as a reload. */
export function useReasonDrafts(): ReasonDrafts {
  const [all, update] = useStored<DraftedReason[]>(useExpertKey("reasons"), []);
  return {
    all,
    on: (pair) => all.find((draft) => pairKey(draft) === pairKey(pair))?.text,
    set({ matrix, a, b }, text) {
      const key = pairKey({ matrix, a, b });
      const added = text?.trim() ? [{ matrix, a, b, text }] : [];
      update((drafts) => [...drafts.filter((draft) => pairKey(draft) !== key), ...added]);
    },
  };
}
