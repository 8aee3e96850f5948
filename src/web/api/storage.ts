import type { ClientStorage } from "../../client/index.js";

const UNAVAILABLE_STORAGE: ClientStorage = {
  length: 0,
  key: () => null,
  getItem: () => null,
  setItem() {
    throw new Error("This browser allows no storage.");
  },
  removeItem() {},
};

/** Where storage is blocked, even reading `window.localStorage` throws. That is treated like a full storage. */
export function browserStorage(name: "localStorage" | "sessionStorage"): ClientStorage {
  try {
    return window[name] ?? UNAVAILABLE_STORAGE;
  } catch {
    return UNAVAILABLE_STORAGE;
  }
}

/** JSON values in Web Storage. A value that cannot be stored is kept in memory until the page unloads. */
class JsonStorage {
  private readonly memoryFallback = new Map<string, unknown>();

  constructor(private readonly storage: ClientStorage) {}

  read<T>(key: string): T | undefined {
    if (this.memoryFallback.has(key)) return this.memoryFallback.get(key) as T;
    try {
      return (JSON.parse(this.storage.getItem(`birnam:${key}`) ?? "null") as T | null) ?? undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    try {
      this.storage.setItem(`birnam:${key}`, JSON.stringify(value));
      this.memoryFallback.delete(key);
    } catch {
      // Remove the old value, or a reload would bring it back.
      this.storage.removeItem(`birnam:${key}`);
      this.memoryFallback.set(key, value);
    }
  }

  clear(): void {
    const keys = Array.from({ length: this.storage.length }, (_, index) => this.storage.key(index) ?? "");
    for (const key of keys) this.storage.removeItem(key);
    this.memoryFallback.clear();
  }
}

/** Lasts through a reload, until the tab closes. */
export const tabStorage = new JsonStorage(browserStorage("sessionStorage"));

export const persistentStorage = new JsonStorage(browserStorage("localStorage"));
