// Which cases have mail to send, and when, so that a server need not load every case to find out.
import { fields } from "../../model/case-file/formats/index.js";
import type { Store, StoredRecord } from "../../store/index.js";
import { Codec, hasKeys } from "../state/codec.js";
import { listAll } from "./records.js";

const COLLECTION = "mail-due";
/** Longer than a commit can take. A case is marked before its mail is stored, and is looked at again after this. */
const RECHECK_MS = 60_000;

/** Times are in milliseconds since 1970. */
interface Marker {
  markedAt: number;
  dueAt?: number;
}

const codec = new Codec<Marker>("mailDue", fields<Marker>({ markedAt: 2, dueAt: 2 }), hasKeys<Marker>("markedAt"));

export const readMarker = (store: Store, caseId: string): Promise<StoredRecord | undefined> =>
  store.get({ collection: COLLECTION, id: caseId });

async function write(store: Store, caseId: string, read: StoredRecord | undefined, marker: Marker): Promise<boolean> {
  const body = await codec.encode(store, marker);
  return store.put({ collection: COLLECTION, id: caseId, owner: caseId, version: (read?.version ?? 0) + 1, body });
}

export async function markMailDue(store: Store, caseId: string): Promise<void> {
  for (;;) {
    const read = await readMarker(store, caseId);
    if (await write(store, caseId, read, { markedAt: Date.now(), dueAt: Date.now() })) return;
  }
}

/**
 * Says when a case next needs a look, given the marker as it was before the case was read.
 * False if the marker has changed since, and the case must be read again.
 */
export async function setMailDue(
  store: Store,
  caseId: string,
  read: StoredRecord | undefined,
  next: number,
): Promise<boolean> {
  const { markedAt, dueAt: before = Infinity } = read ? codec.decode(read.body) : { markedAt: 0 };
  const recheckAt = markedAt + RECHECK_MS;
  const dueAt = recheckAt > Date.now() ? Math.min(next, recheckAt) : next;
  if (dueAt === before || Math.max(dueAt, before) <= Date.now()) return true;
  return write(store, caseId, read, { markedAt, dueAt: Number.isFinite(dueAt) ? dueAt : undefined });
}

export const removeMarker = (store: Store, caseId: string): Promise<void> =>
  store.remove({ collection: COLLECTION, id: caseId });

export async function casesWithMailDue(store: Store): Promise<string[]> {
  const records = await listAll(store, { collection: COLLECTION });
  return records.filter(({ body }) => (codec.decode(body).dueAt ?? Infinity) <= Date.now()).map(({ id }) => id);
}
