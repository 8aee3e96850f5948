import { openRoundIn, type CaseState, type Change } from "../state/state.js";
import type { CaseView } from "../view.js";
import { roundRecipients } from "./mailing.js";
import { queueMail } from "./queue.js";
import { latestMail, mailSettingsIn } from "./types.js";

const HOUR_MS = 3_600_000;

/** When the open round's automatic reminders are due, earliest first. None comes before the round is half over. */
export function reminderTimes(state: CaseState): number[] {
  const round = openRoundIn(state);
  if (round?.deadline === undefined) return [];
  const deadline = Date.parse(round.deadline);
  const halfway = (Date.parse(round.openedAt) + deadline) / 2;
  const times = mailSettingsIn(state).reminderHours.map((hours) => Math.max(halfway, deadline - hours * HOUR_MS));
  return deadline > Date.now() ? [...new Set(times.map(Math.ceil))].sort((a, b) => a - b) : [];
}

/** Reminds whoever has had no mail since the last reminder fell due. Done twice, it finds nobody the second time. */
export function dueReminders(view: CaseView): Change[] {
  const { state } = view;
  const dueAt = reminderTimes(state).findLast((time) => time <= Date.now());
  if (dueAt === undefined) return [];
  const { message } = mailSettingsIn(state);
  return roundRecipients(view).flatMap((member) => {
    const last = latestMail(state, member.id, "reminder");
    const isMailed =
      last !== undefined && Date.parse(last.status === "sent" && !last.discreet ? last.at : last.queuedAt) >= dueAt;
    return member.email === undefined || isMailed ? [] : queueMail(state, member, { kind: "reminder", message });
  });
}
