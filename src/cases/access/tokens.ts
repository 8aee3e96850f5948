import { createHash } from "node:crypto";
import { kinds } from "../../model/case-file/formats/index.js";
import { BirnamError } from "../../model/index.js";
import type { RecordKey, Store } from "../../store/index.js";
import { newSecret } from "../ids.js";
import { listAll } from "../mail/records.js";
import { Codec, hasKeys } from "../state/codec.js";

const TOKENS = "tokens";
const ADMINISTRATORS = "@administrators";
const PAGE = 1_000;

/** What a token stands for. A member's link may since have expired or been revoked: only the case knows. */
export type Grant =
  | { kind: "administrator"; expiresAt?: string; name?: string }
  | { kind: "member"; caseId: string; memberId: string; linkId: string };

const grantFormat = kinds<Grant>({
  administrator: [1, { expiresAt: 1, name: 2 }],
  member: [1, { caseId: 1, memberId: 1, linkId: 1 }],
});

const grantCodec = new Codec<Grant>("grant", grantFormat, hasKeys<Grant>("kind"));

export type Principal = Grant & { tokenHash: string };

/** Whoever runs commands on the server's own machine. */
export const OPERATOR: Principal = { kind: "administrator", tokenHash: "" };

export const linkNotValid = (): BirnamError =>
  new BirnamError("UNAUTHENTICATED", "This link is not valid. It may have expired or been revoked: ask for a new one.");

/** The token is wrong, expired or revoked, or its case has been deleted. */
export const isAuthenticationFailure = (error: unknown): boolean =>
  error instanceof BirnamError && (error.code === "UNAUTHENTICATED" || error.code === "NOT_FOUND");

/** Identifies a person for rate limits and quotas: a member with all their links, or one administrator's link. */
export const rateLimitKey = (principal: Principal): string =>
  principal.kind === "member" ? `${principal.caseId}:${principal.memberId}` : principal.tokenHash;

export const hasExpired = ({ expiresAt }: { expiresAt?: string }): boolean =>
  expiresAt !== undefined && Date.parse(expiresAt) <= Date.now();

/** Tokens are 256 random bits. Only their hashes are stored, so a copy of the database lets nobody in. */
export class Tokens {
  constructor(private readonly store: Store) {}

  async issue(grant: Grant): Promise<string> {
    const token = newSecret();
    const owner = grant.kind === "member" ? grant.caseId : ADMINISTRATORS;
    const body = await grantCodec.encode(this.store, grant);
    await this.store.put({ ...keyOf(hashOf(token)), owner, version: 1, body });
    return token;
  }

  async identify(token: string | undefined): Promise<Principal> {
    if (!token) throw new BirnamError("UNAUTHENTICATED", "Send the token from your invitation link.");
    return this.byHash(hashOf(token));
  }

  async byHash(tokenHash: string): Promise<Principal> {
    const record = await this.store.get(keyOf(tokenHash));
    const grant = record && grantCodec.decode(record.body);
    if (grant === undefined || (grant.kind === "administrator" && hasExpired(grant))) throw linkNotValid();
    return { ...grant, tokenHash };
  }

  /** An administrator is a member of no case, so their name goes with their link. */
  async nameAdministrator(tokenHash: string, name: string): Promise<void> {
    for (;;) {
      const record = await this.store.get(keyOf(tokenHash));
      const grant = record && grantCodec.decode(record.body);
      if (record === undefined || grant?.kind !== "administrator") throw linkNotValid();
      const body = await grantCodec.encode(this.store, { ...grant, name });
      if (await this.store.put({ ...record, version: record.version + 1, body })) return;
    }
  }

  /** Every token that was made in a case, whether or not its link is still valid. */
  async ofCase(caseId: string): Promise<Principal[]> {
    const records = await listAll(this.store, { collection: TOKENS, owner: caseId });
    return records.map(({ id, body }) => ({ ...grantCodec.decode(body), tokenHash: id }));
  }

  /** Makes a member's token belong to another case, in which they have the same link. */
  async moveTo(tokenHash: string, caseId: string): Promise<void> {
    const record = await this.store.get(keyOf(tokenHash));
    const grant = record && grantCodec.decode(record.body);
    if (record === undefined || grant?.kind !== "member") return;
    const body = await grantCodec.encode(this.store, { ...grant, caseId });
    await this.store.put({ ...record, owner: caseId, version: record.version + 1, body });
  }

  async anyAdministrator(): Promise<boolean> {
    return (await this.store.list({ collection: TOKENS, owner: ADMINISTRATORS, limit: 1 })).length > 0;
  }

  async revokeAdministrators(): Promise<void> {
    for (;;) {
      const records = await this.store.list({ collection: TOKENS, owner: ADMINISTRATORS, limit: PAGE });
      for (const { id } of records) await this.store.remove(keyOf(id));
      if (records.length < PAGE) return;
    }
  }
}

const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");

const keyOf = (id: string): RecordKey => ({ collection: TOKENS, id });
