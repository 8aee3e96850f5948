import type { ClientStorage } from "../../client/index.js";

const NO_ROOM: ClientStorage = {
  length: 0,
  key: () => null,
  getItem: () => null,
  setItem() {
    throw new Error("This browser allows no storage.");
  },
  removeItem() {},
};

/** A browser that blocks storage throws at the mere mention of it. That is treated as a storage with no room. */
export function browserStorage(name: "localStorage" | "sessionStorage"): ClientStorage {
  try {
    return window[name] ?? NO_ROOM;
  } catch {
    return NO_ROOM;
  }
}

/** JSON by key. What the browser will not store lasts as long as the page. */
class Shelf {
  private readonly unstored = new Map<string, unknown>();

  constructor(private readonly storage: ClientStorage) {}

  read<T>(key: string): T | undefined {
    if (this.unstored.has(key)) return this.unstored.get(key) as T;
    try {
      return (JSON.parse(this.storage.getItem(`birnam:${key}`) ?? "null") as T | null) ?? undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    try {
      this.storage.setItem(`birnam:${key}`, JSON.stringify(value));
      this.unstored.delete(key);
    } catch {
      // After a reload, no value is better than an old one.
      this.storage.removeItem(`birnam:${key}`);
      this.unstored.set(key, value);
    }
  }

  clear(): void {
    const keys = Array.from({ length: this.storage.length }, (_, index) => this.storage.key(index) ?? "");
    for (const key of keys) this.storage.removeItem(key);
    this.unstored.clear();
  }
}

/** Lasts through a reload, until the tab closes. */
export const thisTab = new Shelf(browserStorage("sessionStorage"));

export const thisBrowser = new Shelf(browserStorage("localStorage"));
