import { useEffect } from "react";
import type { Presence } from "../../../../client/index.js";
import { useOutline, usePresence, useSession } from "../../../api/session.js";
import { formatList } from "../../../../utils/index.js";
import type { ElementPair } from "../../../matrix/index.js";

const isAt = ({ pair }: Presence, { a, b }: ElementPair): boolean => pair?.includes(a) === true && pair.includes(b);

/** Returns a function that names the other moderators who have the matrix, or a given pair, open: undefined if none. */
export function useOtherModerators(matrix: string): (pair?: ElementPair) => string | undefined {
  const { you } = useOutline();
  const here = usePresence().filter((one) => one.role === "moderator" && one.id !== you.id && one.matrix === matrix);
  return (pair) => {
    const names = here.filter((one) => pair === undefined || isAt(one, pair)).map(({ name }) => name);
    return names.length === 0 ? undefined : formatList(names);
  };
}

/** Publishes, as presence, which matrix and pair this moderator has open. */
export function useShareFocus(matrix: string, pair: ElementPair | undefined): void {
  const session = useSession();
  const { a, b } = pair ?? {};
  useEffect(() => {
    session.focus({ matrix, pair: a === undefined || b === undefined ? undefined : [a, b] });
    return () => session.focus({});
  }, [session, matrix, a, b]);
}
