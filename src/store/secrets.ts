import { unescape } from "node:querystring";

/** A connection URI, and the passwords and tokens in it, both as written and decoded. */
export function secretsIn(address = ""): string[] {
  const password = /^[^/]*\/\/[^:]*:(.*)@/s.exec(address)?.[1] ?? "";
  const options = [...address.matchAll(/[?&][^=&]*(?:password|secret|token|properties)[^=&]*=([^&]*)/gi)];
  return [address, password, ...options.map((match) => match[1] ?? "")]
    .flatMap((secret) => [secret, unescape(secret)])
    .filter((secret) => secret !== "");
}

export function redact(text: string, secrets: readonly string[]): string {
  return secrets.reduce((left, secret) => left.replaceAll(secret, "***"), text);
}

/** A driver's error message, which may quote the URI. */
export function describeWithoutSecrets(error: unknown, address: string): string {
  return redact(error instanceof Error ? error.message : String(error), secretsIn(address));
}
