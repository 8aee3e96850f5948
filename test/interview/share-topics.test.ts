import { describe, expect, it } from "vitest";
import { shareTopics, type TopicToShare } from "../../src/interview/index.js";
import { seededRandom, sum } from "../../src/utils/index.js";

const panel = (size: number) => Array.from({ length: size }, (_, index) => ({ id: `e${index}` }));
const topicsOf = (lengths: number[], opinions: number): TopicToShare[] =>
  lengths.map((length, index) => ({ id: `t${index}`, length, opinions }));
const holders = (shares: Map<string, string[]>, topic: string) =>
  [...shares.values()].filter((own) => own.includes(topic)).length;
const loads = (shares: Map<string, string[]>, topics: TopicToShare[]) =>
  [...shares.values()].map((own) => sum(topics.filter(({ id }) => own.includes(id)).map(({ length }) => length)));

describe("sharing topics out", () => {
  it("finds the even split that longest-first alone misses", () => {
    const topics = topicsOf([3, 3, 2, 2, 2], 1);
    expect(loads(shareTopics(topics, panel(2)), topics)).toEqual([6, 6]);
  });

  it("gives every topic its opinions, with loads at most one topic apart, however the panel grew", () => {
    const random = seededRandom(1);
    const upTo = (most: number) => 1 + Math.floor(random() * most);
    for (let trial = 0; trial < 100; trial++) {
      const opinions = upTo(5);
      const topics = topicsOf(
        Array.from({ length: upTo(15) }, () => 100 * random()),
        opinions,
      );
      let shares = new Map<string, string[]>();
      for (let size = upTo(4); size <= 12; size += upTo(3)) {
        const holding = () => panel(size).map(({ id }) => ({ id, held: shares.get(id) }));
        shares = shareTopics(topics, holding());
        for (const { id } of topics) expect(holders(shares, id)).toBe(Math.min(opinions, size));
        const all = loads(shares, topics);
        expect(Math.max(...all) - Math.min(...all)).toBeLessThanOrEqual(
          Math.max(...topics.map(({ length }) => length)) + 1e-6,
        );
        expect(shareTopics(topics, holding())).toEqual(shares);
      }
    }
  });

  it("never takes what is begun, and turns to a finished expert last", () => {
    const experts = [
      { id: "done", begun: ["t0"], finished: true },
      { id: "busy", begun: ["t0", "t1"] },
    ];
    expect([...shareTopics(topicsOf([1, 9, 5], 1), experts).values()]).toEqual([["t0"], ["t0", "t1", "t2"]]);
    expect(shareTopics(topicsOf([1, 9, 5], 2), experts).get("done")).toEqual(["t0", "t1", "t2"]);
  });
});
