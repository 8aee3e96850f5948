import { ALIAS_PREFIX, isAlias } from "../../model/index.js";
import { digest } from "../ids.js";
import type { CaseState, Member } from "../state/state.js";

export { isAlias };

/** An expert's name in an anonymous round. It differs from round to round, so that revealing one alias reveals no other. */
export function aliasOf({ secret }: CaseState, round: number, member: Pick<Member, "id" | "name">): Alias {
  if (isAlias(member.id)) return { id: member.id, name: member.name };
  const code = Buffer.from(digest([secret, round, member.id]), "base64url").toString("hex");
  return { id: ALIAS_PREFIX + code.slice(0, 16), name: `Expert ${code.slice(0, 4).toUpperCase()}` };
}

/** For an expert who has yet to answer in an anonymous round. It says nothing of the alias that they will have. */
export const placeholderAlias = (number: number): Alias => ({
  id: `${ALIAS_PREFIX}awaited-${number}`,
  name: "Not yet answered",
});

interface Alias {
  id: string;
  name: string;
}
