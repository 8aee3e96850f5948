import fc from "fast-check";
import { expect, it } from "vitest";
import { ALL, describeOnBoth, entry, open, record, upTo } from "./places.js";

const AWKWARD = ["", "__proto__", "$ne", "a.b", "a\0b", "a\0c", "' OR 1=1 --", "007", "7", "é", "É", "😀", "\ufeffx"];
const byBytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

describeOnBoth("A store", (newPlace) => {
  it("writes a record only over the version before it", async () => {
    const store = await open(newPlace());
    expect(await store.put(record("a", { version: 2 }))).toBe(false);
    expect(await store.get(record("a"))).toBeUndefined();
    expect(await store.put(record("a"))).toBe(true);
    expect(await store.put(record("a", { body: "again" }))).toBe(false);
    expect(await store.put(record("a", { version: 3 }))).toBe(false);
    expect(await store.put(record("a", { version: 2, body: "new" }))).toBe(true);
    expect(await store.get(record("a"))).toEqual(record("a", { version: 2, body: "new" }));
  });

  it("lets exactly one of many rivals win, from the moment it is first opened by two servers at once", async () => {
    const place = newPlace();
    const stores = await Promise.all([open(place), open(place)]);
    const race = async (write) => {
      const won = await Promise.all(upTo(10).map((rival) => write(stores[rival % 2], String(rival))));
      expect(won.filter(Boolean)).toHaveLength(1);
      return String(won.indexOf(true) + 1);
    };
    for (const turn of upTo(3)) {
      const body = await race((store, body) => store.put(record("a", { version: turn, body })));
      const changes = await race((store, changes) => store.append("log", entry(turn, { changes })));
      for (const store of stores) {
        expect((await store.get(record("a")))?.body).toBe(body);
        expect(await store.read("log", { after: turn - 1, limit: 5 })).toEqual([entry(turn, { changes })]);
      }
    }
  });

  it("never lets a compacted sequence be written again", async () => {
    const store = await open(newPlace());
    for (const sequence of upTo(3)) await store.append("log", entry(sequence));
    await store.compact("log", 2);
    expect(await store.append("log", entry(2))).toBe(false);
    expect(await store.read("log", ALL)).toEqual([entry(1, { changes: null }), entry(2, { changes: null }), entry(3)]);
  });

  it("treats every name and text as plain text", async () => {
    const store = await open(newPlace());
    for (const text of AWKWARD) {
      expect(await store.put(record(text, { owner: text }))).toBe(true);
      expect(await store.put(record(text, { owner: text, version: 2 }))).toBe(true);
      expect(await store.append(text, { sequence: 1, changes: text, history: text })).toBe(true);
    }
    for (const text of AWKWARD) {
      const found = await store.list({ collection: "c", owner: text, ...ALL });
      expect(found).toEqual([record(text, { owner: text, version: 2 })]);
      expect(await store.versionsOf(text)).toEqual([{ collection: "c", id: text, version: 2 }]);
      expect(await store.read(text, ALL)).toEqual([{ sequence: 1, changes: text, history: text }]);
    }
    const sorted = AWKWARD.toSorted(byBytes);
    expect((await store.list({ collection: "c", ...ALL })).map(({ id }) => id)).toEqual(sorted);
    expect((await store.owners()).sort(byBytes)).toEqual(sorted);
  });

  it("refuses half a character rather than store something else", async () => {
    const store = await open(newPlace());
    const refused = { code: "INVALID_INPUT" };
    await expect(store.put(record("a", { body: "\ud800" }))).rejects.toMatchObject(refused);
    await expect(store.append("log", entry(1, { changes: "x\udc00" }))).rejects.toMatchObject(refused);
  });

  it("holds text beyond 16 MB", async () => {
    const store = await open(newPlace());
    const long = `x${"😀".repeat(4_300_000)}`;
    await store.put(record("a", { body: long }));
    await store.append("o", entry(1, { changes: long }));
    expect((await store.get(record("a")))?.body === long).toBe(true);
    expect((await store.read("o", ALL))[0].changes === long).toBe(true);
    await store.compact("o", 1);
    expect(await store.read("o", ALL)).toEqual([entry(1, { changes: null })]);
  });

  it("gives a reader one whole version of a long record that is being replaced", async () => {
    const store = await open(newPlace());
    const version = (number: number) => record("a", { version: number, body: String(number).repeat(4_500_000) });
    await store.put(version(1));
    const writing = (async () => {
      for (const number of [2, 3, 4]) await store.put(version(number));
    })();
    for (let seen = 1; seen < 4; await new Promise(setImmediate)) {
      const found = (await store.get(record("a")))!;
      seen = found.version;
      expect(found.body === version(seen).body).toBe(true);
    }
    await writing;
  });

  it("finishes the writes it has begun when closed, refuses later calls, and has everything when reopened", async () => {
    const place = newPlace();
    const store = await open(place);
    const writes = Promise.all([store.put(record("a")), store.append("log", entry(1))]);
    await store.close();
    expect(await writes).toEqual([true, true]);
    await expect(store.get(record("a"))).rejects.toMatchObject({ code: "UNAVAILABLE" });
    await expect(store.checkWritable()).rejects.toMatchObject({ code: "UNAVAILABLE" });
    const reopened = await open(place);
    await reopened.checkWritable();
    expect(await reopened.get(record("a"))).toEqual(record("a"));
    expect(await reopened.read("log", ALL)).toEqual([entry(1)]);
  });

  it("answers as plain arrays would over a random series of calls", async () => {
    const store = await open(newPlace());
    const name = fc.constantFrom("a", "b", "c");
    const small = fc.nat(6);
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const calls = fc.record({
      call: fc.constantFrom("put", "put", "put", "append", "append", "append", "remove", "compact"),
      erase: fc.nat(25),
      key: fc.record({ collection: fc.constantFrom("x", "y"), id: name }),
      owner: name,
      stale: fc.nat(3),
      text: fc.string({ unit: "grapheme" }),
      query: fc.record({ owner: maybe(name), after: maybe(name), limit: fc.nat(3) }),
      range: fc.record({ after: maybe(small), before: maybe(small), limit: small, newestFirst: fc.boolean() }),
    });
    let records: any[] = [];
    const logs = { a: [], b: [], c: [] };
    for (const { call, erase, key, owner, stale, text, query, range } of fc.sample(calls, { seed: 4, numRuns: 200 })) {
      const old = records.find(({ collection, id }) => collection === key.collection && id === key.id);
      const log = logs[owner];
      if (erase === 0) {
        await store.erase(owner);
        records = records.filter((other) => other.owner !== owner);
        log.length = 0;
      } else if (call === "put") {
        const next = { ...key, owner, version: (old?.version ?? 0) + (stale === 0 ? 2 : 1), body: text };
        expect(await store.put(next)).toBe(stale !== 0);
        if (stale !== 0) records = [...records.filter((other) => other !== old), next];
      } else if (call === "append") {
        const next = entry(Math.max(1, log.length + Math.min(stale, 1)), { changes: text });
        expect(await store.append(owner, next)).toBe(next.sequence > log.length);
        if (next.sequence > log.length) log.push(next);
      } else if (call === "remove") {
        await store.remove(key);
        records = records.filter((other) => other !== old);
      } else {
        await store.compact(owner, stale);
        for (const compacted of log.slice(0, stale)) compacted.changes = null;
      }
      const listed = records
        .filter(
          (r) => r.collection === key.collection && r.owner === (query.owner ?? r.owner) && r.id > (query.after ?? ""),
        )
        .sort((a, b) => byBytes(a.id, b.id));
      expect(await store.list({ collection: key.collection, ...query })).toEqual(listed.slice(0, query.limit));
      const within = log.filter(({ sequence }) => sequence > (range.after ?? 0) && sequence < (range.before ?? 999));
      const page = (range.newestFirst ? within.toReversed() : within).slice(0, range.limit);
      expect(await store.read(owner, range)).toEqual(page);
      expect(await store.readHistory(owner, range)).toEqual(page.map(({ changes, ...rest }) => rest));
      expect(await store.lastSequence(owner)).toBe(log.length);
    }
  });
});
