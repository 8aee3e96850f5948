type Group<Value> = ReadonlyMap<string, Value>;

/** A valid key is a JSON list. Any other is refused, but only after its update has been tried on a copy of the sheet. */
function firstPartOf(key: string): string {
  try {
    return String((JSON.parse(key) as unknown[])[0]);
  } catch {
    return "";
  }
}

/**
 * A persistent map for a sheet's entries, grouped by the first part of their keys: judgments by matrix, and ratings by
 * project. A change copies only the groups that it touches, so the identity of a group says whether it has changed.
 */
export class GroupedMap<Value> implements Iterable<[string, Value]> {
  constructor(
    /** None is empty. */
    readonly groups: ReadonlyMap<string, Group<Value>> = new Map(),
    readonly size = 0,
  ) {}

  get(key: string): Value | undefined {
    return this.groups.get(firstPartOf(key))?.get(key);
  }

  /** An undefined value removes its key. */
  with(changes: readonly (readonly [string, Value | undefined])[]): GroupedMap<Value> {
    if (changes.length === 0) return this;
    const copies = new Map<string, Map<string, Value>>();
    for (const [key, value] of changes) {
      const name = firstPartOf(key);
      const copy = copies.get(name) ?? new Map(this.groups.get(name));
      copies.set(name, copy);
      if (value === undefined) copy.delete(key);
      else copy.set(key, value);
    }
    const groups = new Map(this.groups);
    let { size } = this;
    for (const [name, copy] of copies) {
      size += copy.size - (groups.get(name)?.size ?? 0);
      if (copy.size === 0) groups.delete(name);
      else groups.set(name, copy);
    }
    return new GroupedMap(groups, size);
  }

  /** The entries whose value in `later` is not the same object. */
  *differences(later: GroupedMap<Value>): Generator<{ key: string; before?: Value; after?: Value }> {
    if (later === this) return;
    for (const [name, group] of this.groups) {
      const laterGroup = later.groups.get(name);
      if (laterGroup === group) continue;
      for (const [key, before] of group) {
        const after = laterGroup?.get(key);
        if (after !== before) yield { key, before, after };
      }
    }
    for (const [name, laterGroup] of later.groups) {
      const group = this.groups.get(name);
      if (laterGroup === group) continue;
      for (const [key, after] of laterGroup) if (!group?.has(key)) yield { key, after };
    }
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    for (const group of this.groups.values()) yield* group;
  }
}
