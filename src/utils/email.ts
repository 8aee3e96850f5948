/** Of the words that a moderator adds to a mail. */
export const LONGEST_MAIL_MESSAGE = 2_000;

const LONGEST_ADDRESS = 254;
const ATOM = String.raw`[\p{L}\p{M}\d#$%&'*+/=^_~-]+`;
const LABEL = String.raw`[\p{L}\d](?:[\p{L}\p{M}\d-]*[\p{L}\p{M}\d])?`;
/** Narrower than RFC 5322: with no quotes, comments or commas, an address can only ever mean one mailbox. */
const ADDRESS = new RegExp(String.raw`^${ATOM}(?:\.${ATOM})*@${LABEL}(?:\.${LABEL})+$`, "u");

export const isEmailAddress = (text: string): boolean => text.length <= LONGEST_ADDRESS && ADDRESS.test(text);

/** For telling whether two addresses are the same. */
export const addressKey = (address: string): string => address.trim().normalize().toLowerCase();

/** A draft for the user's mail program (RFC 6068). Every part is escaped, so none can add a field such as `bcc`. */
export function mailtoUrl(address: string | undefined, subject: string, body: string): string {
  // A lone surrogate cannot be encoded.
  const escape = (text: string): string => encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd"));
  const to = escape(address ?? "").replace("%40", "@");
  return `mailto:${to}?subject=${escape(subject.replace(/\s+/g, " "))}&body=${escape(body.replace(/\r?\n/g, "\r\n"))}`;
}
