import { BirnamError } from "../../model/index.js";
import { linkUrl } from "../access/links.js";
import { expectedMinutes } from "../assignment/minutes.js";
import { type Link, type Member, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { mailSettingsIn } from "./types.js";
import type { Letter } from "./wording.js";

/** Each expert's minutes. A case that is still being set up has none, and its mail goes without. */
export async function minutesIn(
  view: CaseView,
  recipients: (Member | undefined)[],
): Promise<(member: Member) => number> {
  if (openRoundIn(view.state) === undefined || !recipients.some((member) => member?.role === "expert")) return () => 0;
  return expectedMinutes(view).catch((error: unknown) => {
    if (!(error instanceof BirnamError)) throw error;
    return () => 0;
  });
}

/** Makes a new token for a link, and gathers what a mail or a draft says. */
export async function prepareLetter(
  { state, services }: CaseView,
  { member, link }: { member: Member; link: Link },
  content: Pick<Letter, "kind" | "message" | "minutes" | "toEveryone" | "replacesLinks">,
): Promise<Letter & { token: string }> {
  const token = await services.tokens.issue({ kind: "member", caseId: state.id, memberId: member.id, linkId: link.id });
  return {
    ...content,
    caseName: state.definition.name,
    name: member.name,
    role: member.role,
    round: member.role === "expert" ? openRoundIn(state) : undefined,
    token,
    url: linkUrl(services.publicUrl(), token),
    expiresAt: link.expiresAt,
    timeZone: mailSettingsIn(state).timeZone,
  };
}
