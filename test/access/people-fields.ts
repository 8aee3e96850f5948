/** More open fields, about addresses and mail. All but `Me` are reached only through a field for moderators. */
export const PEOPLE_FIELDS: Record<string, string> = {
  Me: "name",
  Member: "email invitedAs mail",
  Link: "via",
  MemberMail: "kind status at error",
  MemberListPreview: "people warnings",
  ListedPerson: "line name nameGuessed email group role problem member",
  Mailing: "members queued drafts mailMergeFile",
  MailDraft: "member url subject body",
  CaseMail: "enabled message timeZone reminderHours linksByMailOnly nextReminderAt remindable",
};
