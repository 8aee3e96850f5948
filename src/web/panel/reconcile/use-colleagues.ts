import type { Presence } from "../../../client/index.js";
import { useOutline, usePresence } from "../../api/session.js";
import { formatList } from "../../../utils/index.js";
import type { ElementPair } from "../../matrix/index.js";

const isAt = ({ pair }: Presence, { a, b }: ElementPair): boolean => pair?.includes(a) === true && pair.includes(b);

/** Lists the other moderators who have a matrix open, or one of its pairs. It gives undefined for nobody. */
export function useColleagues(matrix: string): (pair?: ElementPair) => string | undefined {
  const { you } = useOutline();
  const here = usePresence().filter((one) => one.role === "moderator" && one.id !== you.id && one.matrix === matrix);
  return (pair) => {
    const names = here.filter((one) => pair === undefined || isAt(one, pair)).map(({ name }) => name);
    return names.length === 0 ? undefined : formatList(names);
  };
}
