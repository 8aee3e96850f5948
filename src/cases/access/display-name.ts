import { BirnamError, schemas, validate } from "../../model/index.js";
import type { Cases } from "../cases.js";
import { historyAction } from "../history/actions.js";
import { memberIn, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { ADMINISTRATOR } from "./person.js";
import type { Principal } from "./tokens.js";

const LONGEST_NAME = 100;
/** The words that screens use for an alias, for someone unnamed and for the reader, as `skeleton` writes them. */
const RESERVED = /^(expert[\da-f]{4}|anexpert|notyetanswered|you)$/;
const MARKS_THE_READER = /\(\s*you\s*\)/i;

/** Without case, accents, punctuation and invisible characters, so that names that look alike compare as equal. */
const skeleton = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, "");

/** A Cyrillic "а" among Latin letters cannot be told from a Latin one. */
const mixesAlphabets = (word: string): boolean =>
  /\p{Script=Latin}/u.test(word) && /[\p{Script=Cyrillic}\p{Script=Greek}]/u.test(word);

const displayName = schemas.name
  .transform((name) => name.replace(/\p{Bidi_Control}/gu, "").replace(/[\s\p{Cc}]+/gu, " "))
  .pipe(schemas.nonEmptyName.max(LONGEST_NAME))
  .refine((name) => name === "" || skeleton(name) !== "", "must have a letter or a digit")
  .refine((name) => !name.split(/[\s-]/).some(mixesAlphabets), "must not mix alphabets within a word")
  .refine(
    (name) => !RESERVED.test(skeleton(name)) && !MARKS_THE_READER.test(name),
    "must not look like an alias or a label of Birnam's",
  );

const checkDisplayName = (name: string): string => validate("The name", displayName, name);

/** Resolves with the name as it was stored. */
export async function setOwnName(cases: Cases, principal: Principal, given: string): Promise<string> {
  if (principal.kind === "member") {
    const own = await cases.open(principal, principal.caseId);
    // Earlier cycles are a record, and keep the name that they had.
    return (await renameMember((await cases.lineage.later(own)).at(-1) ?? own, given)).you.name;
  }
  const name = checkDisplayName(given);
  await cases.tokens.nameAdministrator(principal.tokenHash, name);
  return name;
}

/** Moderators still see the name under which a member was invited. */
function renameMember(view: CaseView, given: string): Promise<CaseView> {
  return view.commit(["moderator", "expert", "viewer"], ({ state, you }) => {
    const name = checkDisplayName(given);
    const member = memberIn(state, you.id);
    if (member === undefined || name === member.name) return { changes: [], history: [] };
    if (member.role === "expert" && openRoundIn(state)?.anonymous) {
      const message =
        "A new name would show when you are at work in this anonymous round. Change it once the round has closed.";
      throw new BirnamError("ROUND_OPEN", message);
    }
    const others = state.members.filter((other) => other !== member).flatMap((other) => [other.name, other.invitedAs]);
    if ([ADMINISTRATOR.name, ...others].some((other) => other && skeleton(other) === skeleton(name))) {
      throw new BirnamError("INVALID_INPUT", "Someone else here has that name. Add something that tells you apart.");
    }
    const original = member.invitedAs ?? member.name;
    return {
      changes: [{ kind: "member", member: { ...member, name, invitedAs: original === name ? undefined : original } }],
      history: [historyAction("MEMBER_RENAMED", { name: member.name, newName: name })],
    };
  });
}
