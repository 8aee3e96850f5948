import { unescape } from "node:querystring";

/** A driver's error message, less the address it may quote and the passwords and tokens in that address. */
export function describeWithoutSecrets(error: unknown, address: string): string {
  const password = /^[^/]*\/\/[^:]*:(.*)@/s.exec(address)?.[1] ?? "";
  const options = [...address.matchAll(/[?&][^=&]*(?:password|secret|token|properties)[^=&]*=([^&]*)/gi)];
  const secrets = [address, password, ...options.map((match) => match[1] ?? "")];
  return secrets
    .flatMap((secret) => [secret, unescape(secret)])
    .filter((secret) => secret !== "")
    .reduce((text, secret) => text.replaceAll(secret, "***"), error instanceof Error ? error.message : String(error));
}
