import { checkFormat, type FormatOf, upgrade } from "../../model/case-file/formats/index.js";
import { BirnamError } from "../../model/index.js";
import type { Store } from "../../store/index.js";
import { isObject } from "../../utils/index.js";
import { type StoredKind, UPGRADES } from "./upgrades.js";

/**
 * Writes and reads one kind of stored JSON. Format 1 is the bare value, as release 1.0.0 wrote it. A later format is
 * wrapped as `{ "format": 2, "data": value }`, so no stored value may have a `format` key of its own.
 */
export class Codec<T, Json = T> {
  constructor(
    private readonly kind: StoredKind,
    private readonly formatOf: FormatOf<T>,
    /** A shallow check of upgraded data. It was validated in full before it was stored. */
    private readonly hasShape: (data: unknown) => data is Json,
    private readonly toJson: (value: T) => Json | T = (value) => value,
  ) {}

  /** The text to store. If it needs a later format, the store's format is raised first. */
  async encode(store: Store, value: T): Promise<string> {
    const format = this.formatOf(value);
    const data = this.toJson(value);
    if (format === 1) return JSON.stringify(data);
    await store.raiseFormat(format);
    return JSON.stringify({ format, data });
  }

  /** @throws BirnamError NEWER_FORMAT if a later Birnam wrote the text, or UNAVAILABLE if it is damaged. */
  decode(text: string): Json {
    const json: unknown = JSON.parse(text);
    const { format, data } = isObject(json) && "format" in json ? json : { format: 1, data: json };
    if (typeof format === "number") {
      checkFormat(format, "Some of the stored data");
      const upgraded = upgrade(data, format, UPGRADES[this.kind]);
      if (this.hasShape(upgraded)) return upgraded;
    }
    throw new BirnamError("UNAVAILABLE", `Some of the stored data (${this.kind}) is damaged.`);
  }
}

export function hasKeys<T>(...keys: (keyof T & string)[]): (data: unknown) => data is T {
  return (data): data is T => isObject(data) && keys.every((key) => key in data);
}

export function isListOf<T>(isItem: (item: unknown) => item is T): (data: unknown) => data is T[] {
  return (data) => Array.isArray(data) && data.every(isItem);
}
