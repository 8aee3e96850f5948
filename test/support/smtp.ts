import type { AddressInfo } from "node:net";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { expect } from "vitest";
import { eventually } from "./waiting.js";

export interface ReceivedMail {
  /** The envelope's recipients, joined by commas. */
  to: string;
  subject: string;
  text: string;
  url: string;
  token: string;
  parsed: any;
}

export const smtpError = (responseCode: number, message: string) => Object.assign(new Error(message), { responseCode });

/** A real SMTP server on loopback, which keeps what it accepts. */
export async function startMailbox(options: object = {}) {
  const mails: ReceivedMail[] = [];
  const hooks: {
    /** Each refuses by throwing, and holds the sender up until it resolves. */
    onRecipient?(address: string): unknown;
    onMail?(mail: ReceivedMail): unknown;
  } = {};
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _, done) => void (async () => hooks.onRecipient?.(address))().then(() => done(), done),
    onData(stream, { envelope }, done) {
      const to = envelope.rcptTo.map(({ address }) => address).join();
      const receive = async () => {
        const parsed = await simpleParser(stream);
        const [url, token] = [...parsed.text.matchAll(/\S+\/join#([\w-]{43})$/gm)].at(-1) ?? [];
        const mail = { to, subject: parsed.subject, text: parsed.text, url, token, parsed } as ReceivedMail;
        await hooks.onMail?.(mail);
        mails.push(mail);
      };
      receive().then(() => done(), done);
    },
    ...options,
  });
  server.on("error", () => {});
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.server.address() as AddressInfo;
  const mailsTo = (address: string) => mails.filter(({ to }) => to === address);
  return {
    config: { smtpUrl: `smtp://127.0.0.1:${port}`, mailFrom: "Birnam <panel@example.org>" },
    mails,
    hooks,
    mailsTo,
    /** Waits for the nth mail to an address, counting from 1. */
    async mailTo(address: string, nth = 1): Promise<ReceivedMail> {
      await eventually(() => expect(mailsTo(address).length, address).toBeGreaterThanOrEqual(nth));
      return mailsTo(address)[nth - 1];
    },
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
