import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { BirnamError, validate } from "../../model/index.js";
import { formatNames } from "../../utils/index.js";
import { accessEndsAt, hasAccess, liveLinks } from "../access/links.js";
import { historyAction } from "../history/actions.js";
import type { Change } from "../state/state.js";
import type { CaseView } from "../view.js";
import { mailMessage, timeZoneName } from "./mailing.js";
import { commitWithMail, queueMail } from "./queue.js";
import { type MailSettings, mailSettingsIn } from "./types.js";

const MOST_REMINDERS = 5;
const MOST_HOURS = 24 * 90;

const settingChanges = z
  .strictObject({
    message: mailMessage,
    timeZone: timeZoneName,
    reminderHours: z.array(z.number().positive().max(MOST_HOURS)).max(MOST_REMINDERS),
    linksByMailOnly: z.boolean(),
  })
  .partial();

export function mailSettingsOf(view: CaseView): MailSettings {
  view.require("moderator");
  return mailSettingsIn(view.state);
}

/** What is left out stays as it is. */
export function setMailSettings(view: CaseView, input: Partial<MailSettings>): Promise<CaseView> {
  view.require("moderator");
  const given = Object.entries(validate("The settings", settingChanges, input)).filter(
    ([, value]) => value !== undefined,
  );
  return commitWithMail(view, (current) => {
    const before = mailSettingsIn(current.state);
    const settings: MailSettings = { ...before, ...Object.fromEntries(given) };
    if (isDeepStrictEqual(settings, before)) return { changes: [], history: [] };
    const changes: Change[] = [{ kind: "mail-settings", settings }];
    const on = settings.linksByMailOnly;
    if (on === before.linksByMailOnly) return { changes, history: [historyAction("MAIL_SETTINGS_CHANGED", {})] };
    if (on) changes.push(...replaceShownLinks(current, settings.message));
    else checkMaySwitchOff(current);
    return { changes, history: [historyAction("MAIL_ONLY_SET", { on })] };
  });
}

/** Ends every expert's link that a moderator has seen, and mails its owner a new one. */
function replaceShownLinks({ state, services }: CaseView, message: string): Change[] {
  if (services.mailer === undefined) {
    throw new BirnamError("INVALID_INPUT", "linksByMailOnly: this server cannot send mail. See SMTP_URL.");
  }
  const experts = state.members.filter((member) => member.role === "expert" && hasAccess(member));
  const unaddressed = experts.filter(({ email }) => email === undefined).map(({ name }) => name);
  if (unaddressed.length > 0) {
    throw new BirnamError(
      "INVALID_INPUT",
      `Give an address to ${formatNames(unaddressed)} first, or revoke their access.`,
    );
  }
  return experts
    .filter((member) => liveLinks(member).some(({ via }) => via !== "mail"))
    .flatMap((member) => {
      const links = member.links.filter(({ via }) => via === "mail");
      const request = { kind: "invitation", message, expiresAt: accessEndsAt(member), replacesLinks: true } as const;
      return queueMail(state, { ...member, links }, request);
    });
}

/** Otherwise a moderator could switch it off, make a link in an expert's name, and read their anonymous answers. */
function checkMaySwitchOff({ state }: CaseView): void {
  const anonymous = state.rounds.find((round) => round.anonymous);
  if (anonymous === undefined) return;
  throw new BirnamError(
    "FORBIDDEN",
    `Round ${anonymous.number} is anonymous, so experts' links must go only by mail for good.`,
  );
}
