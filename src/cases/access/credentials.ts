/** The token in the value of an `Authorization` header. */
export function bearerToken(header: unknown): string | undefined {
  return typeof header === "string" ? /^Bearer +(\S+)$/i.exec(header)?.[1] : undefined;
}

/** The password of HTTP Basic authentication (RFC 7617), whatever the user name is. */
export function basicPassword(header = ""): string | undefined {
  const encoded = /^Basic +(\S+)$/i.exec(header)?.[1] ?? "";
  return /^[^:]*:(.+)$/s.exec(Buffer.from(encoded, "base64").toString())?.[1];
}

/** The Bearer token among a socket's connection parameters. As in a header, the name may be in any letter case. */
export function tokenInParameters(parameters: unknown): string | undefined {
  return Object.entries(parameters ?? {})
    .filter(([name]) => name.toLowerCase() === "authorization")
    .map(([, value]) => bearerToken(value))
    .find((token) => token !== undefined);
}
