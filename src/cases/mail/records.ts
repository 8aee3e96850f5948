import type { RecordQuery, Store, StoredRecord } from "../../store/index.js";

const PAGE = 1_000;

export async function listAll(store: Store, query: Pick<RecordQuery, "collection" | "owner">): Promise<StoredRecord[]> {
  const records: StoredRecord[] = [];
  for (;;) {
    const page = await store.list({ ...query, after: records.at(-1)?.id, limit: PAGE });
    records.push(...page);
    if (page.length < PAGE) return records;
  }
}
