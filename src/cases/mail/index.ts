export type { MailRefusal, SendMail } from "./delivery.js";
export { type Draft, mailMergeFile } from "./drafts.js";
export { type Invitee, inviteMembers } from "./invite.js";
export {
  announceRound,
  type Mailing,
  type MailingKind,
  mailMembers,
  checkMailingOptions,
  roundRecipients,
} from "./mailing.js";
export { previewMembers } from "./preview.js";
export { type VisibleMail, visibleMail } from "./queue.js";
export { reminderTimes } from "./reminders.js";
export { mailSettingsOf, setMailSettings } from "./settings.js";
export { type MailKind, type MailSettings, mailSettingsIn } from "./types.js";
