// Which cases know an address, for someone who has lost their link. It is only a hint: the case has the last word.
import type { Store } from "../../store/index.js";
import { addressKey } from "../../utils/email.js";
import { digest } from "../ids.js";
import type { CaseState } from "../state/state.js";
import { listAll } from "./records.js";

const COLLECTION = "mail-addresses";
const MOST_CASES_PER_ADDRESS = 200;

const prefixOf = (address: string): string => `${digest(addressKey(address))}:`;

export async function indexAddresses(store: Store, { id: owner, members }: CaseState): Promise<void> {
  const indexed = new Set((await listAll(store, { collection: COLLECTION, owner })).map(({ id }) => id));
  const ids = members.flatMap(({ email }) => (email === undefined ? [] : [prefixOf(email) + owner]));
  const missing = ids.filter((id) => !indexed.has(id));
  await Promise.all(missing.map((id) => store.put({ collection: COLLECTION, id, owner, version: 1, body: "{}" })));
}

export async function casesKnowing(store: Store, address: string): Promise<string[]> {
  const prefix = prefixOf(address);
  const records = await store.list({ collection: COLLECTION, after: prefix, limit: MOST_CASES_PER_ADDRESS });
  return records.filter(({ id }) => id.startsWith(prefix)).map(({ owner }) => owner);
}
