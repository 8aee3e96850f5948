import { type Pair, pairKey, ratingKey, type RatingTarget } from "../../../model/index.js";
import { useExpertKey } from "../round/use-round.js";
import { useStored } from "./use-stored.js";

/** What a reason is about. */
export type Place = Pair | RatingTarget;

export interface DraftedReason {
  place: Place;
  text: string;
}

export interface ReasonDrafts {
  all: DraftedReason[];
  on(place: Place): string | undefined;
  /** Without a text, it forgets the draft. */
  set(place: Place, text?: string): void;
}

export const placeKey = (place: Place): string => ("matrix" in place ? pairKey(place) : ratingKey(place));

/** Reasons that no answer carries yet. They belong to no round, so they outlive its closing as well as a reload. */
export function useReasonDrafts(): ReasonDrafts {
  const [all, update] = useStored<DraftedReason[]>(useExpertKey("reasons"), []);
  return {
    all,
    on: (place) => all.find((draft) => placeKey(draft.place) === placeKey(place))?.text,
    set(place, text) {
      const added = text?.trim() ? [{ place, text }] : [];
      update((drafts) => [...drafts.filter((draft) => placeKey(draft.place) !== placeKey(place)), ...added]);
    },
  };
}
