import type { ListedPerson } from "../../files/people/read-people.js";
import { groupBy, quoteName } from "../../utils/index.js";
import { memberFinder } from "../access/addresses.js";
import { membersOf } from "../access/members.js";
import { checkedContent } from "../files/imports.js";
import { digest } from "../ids.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";

const KILL_AFTER_MS = 30_000;

export interface PreviewedPerson extends ListedPerson {
  /** The member who has this address or, failing that, the only one who has this name and no other address. */
  member?: Member;
}

/** Who is in a pasted or uploaded list. It changes nothing. */
export async function previewMembers(
  view: CaseView,
  file: { base64: string },
  signal?: AbortSignal,
): Promise<{ people: PreviewedPerson[]; warnings: string[] }> {
  view.require("moderator");
  const base64 = checkedContent(file);
  const { people, warnings } = await view.compute({
    task: "readPeople",
    key: digest(base64),
    input: () => ({ base64 }),
    lane: "portfolio",
    killAfterMs: KILL_AFTER_MS,
    signal,
  });
  const members = membersOf(view.at());
  const withThisAddress = memberFinder(members);
  const nameKey = ({ name }: { name: string }): string => name.toLowerCase();
  const membersNamed = groupBy(
    members.filter(({ revokedAt }) => !revokedAt),
    nameKey,
  );
  const listedNamed = groupBy(
    people.filter(({ problem }) => !problem),
    nameKey,
  );
  const match = (person: ListedPerson): Member | undefined => {
    const named = membersNamed.get(nameKey(person))?.filter(({ email }) => !email || !person.email) ?? [];
    const isOnlyOne = named.length === 1 && listedNamed.get(nameKey(person))?.length === 1;
    return withThisAddress(person.email) ?? (isOnlyOne ? named[0] : undefined);
  };
  return {
    warnings,
    people: people.map((person) => {
      const member = person.problem === undefined ? match(person) : undefined;
      const revoked = member?.revokedAt && `The access of ${quoteName(member.name)} was revoked.`;
      return { ...person, member, problem: revoked ?? person.problem };
    }),
  };
}
