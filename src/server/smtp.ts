import { createTransport } from "nodemailer";
import addressparser from "nodemailer/lib/addressparser";
import type { MailRefusal, SendMail } from "../cases/mail/index.js";
import { BirnamError } from "../model/index.js";
import { redact, secretsIn } from "../store/index.js";
import { isEmailAddress } from "../utils/email.js";
import { truncate } from "../utils/index.js";
import type { Config } from "./config.js";

const CONNECT_MS = 15_000;
/** "Authentication required", or TLS. Some servers say so only in answer to the recipient. */
const LOGIN_REQUIRED = 530;
const LONGEST_REPLY = 300;
/** A spam filter may quote the link that it disliked, whole or cut by the transfer encoding. */
const LINK_OR_TOKEN = /\S*#\S+|[\w=-]{20,}/g;

/** What nodemailer adds to its errors. */
interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** One mailbox, with or without a name. */
export function isSender(text: string): boolean {
  const [first, second] = addressparser(text);
  // A relay on the same machine may know its sender by a host name with no dot.
  return second === undefined && !/[\r\n]/.test(text) && isEmailAddress(`${first?.address}.example`);
}

export function createSmtpSender(
  { smtpUrl, mailFrom }: Required<Pick<Config, "smtpUrl" | "mailFrom">>,
  onError: (error: unknown) => void,
): SendMail {
  const transport = createTransport({
    url: smtpUrl,
    connectionTimeout: CONNECT_MS,
    greetingTimeout: CONNECT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  const secrets = secretsIn(smtpUrl);
  return async ({ to, subject, body, signal }) => {
    try {
      // No Reply-To: a reply quotes the link, which must not reach a moderator.
      const headers = { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "All" };
      await transport.sendMail({ from: mailFrom, to, subject, text: body, headers, signal });
      return undefined;
    } catch (error) {
      const { code = "unknown", command, responseCode } = error as SmtpError;
      const isReplyToMail = responseCode !== undefined && (command === "RCPT TO" || command === "DATA");
      // A reply about one mail may quote its address, so only its codes are logged.
      const detail = isReplyToMail ? `${responseCode} to ${command}` : (error as Error).message;
      onError(new BirnamError("UNAVAILABLE", `A mail was not sent (${code}): ${detail}`));
      const isAboutThisMail = isReplyToMail && responseCode !== LOGIN_REQUIRED;
      return isAboutThisMail ? refusalOfMail(error as SmtpError, secrets) : failureOfServer(code);
    }
  };
}

function refusalOfMail({ response = "", responseCode = 0 }: SmtpError, secrets: string[]): MailRefusal {
  const reply = redact(response, secrets).replace(LINK_OR_TOKEN, "***").replace(/\s+/g, " ");
  return { reason: `The mail server answered: ${truncate(reply, LONGEST_REPLY)}`, permanent: responseCode >= 500 };
}

/** Whoever runs the server can mend these, so the mail waits. The host's name is not for moderators. */
function failureOfServer(code: string): MailRefusal {
  const isRefusal = ["EAUTH", "ENOAUTH", "EENVELOPE"].includes(code);
  const reason = isRefusal
    ? "The mail server refused Birnam's login or sender."
    : "The mail server could not be reached.";
  return { reason, permanent: false };
}
