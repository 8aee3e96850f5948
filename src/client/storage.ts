/** Where unsent judgments wait. A browser's `localStorage` fits. */
export interface ClientStorage {
  readonly length: number;
  key(index: number): string | null;
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** Lasts as long as the process. */
export function memoryStorage(): ClientStorage {
  const items = new Map<string, string>();
  // Cached until the next change, since `key` is called once for each index.
  let keys: string[] | undefined;
  return {
    get length() {
      return items.size;
    },
    key: (index) => (keys ??= [...items.keys()])[index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem(key, value) {
      items.set(key, value);
      keys = undefined;
    },
    removeItem(key) {
      items.delete(key);
      keys = undefined;
    },
  };
}

/** Undefined when there is nothing under the key, or nothing readable. */
export function readJson<T>(storage: ClientStorage, key: string): T | undefined {
  try {
    return (JSON.parse(storage.getItem(key) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** False when the storage is full or forbidden. */
export function writeJson(storage: ClientStorage, key: string, value: unknown): boolean {
  try {
    storage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
