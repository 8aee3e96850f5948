import { describe, expect, it } from "vitest";
import { propose } from "../../src/consensus/index.js";
import { distanceOf, fitsScale } from "../macbeth/oracle.js";
import { referenceLines } from "../support/reference.js";

describe("generated/panels.jsonl", () => {
  it.each(referenceLines("generated/panels.jsonl"))(
    "finds the least distance on line $line",
    ({ experts, expected }) => {
      const { elements } = experts[0];
      const ballots = experts.map(({ judgments }: any) => ({ weight: 1, judgments }));
      const { judgments, distance, proven, scale } = propose(elements, ballots, { timeLimitMs: 30_000 });
      expect({ distance, proven }).toEqual({ distance: expected.distance, proven: true });
      expect(distanceOf(judgments, ballots)).toBe(expected.distance);
      expect(fitsScale({ elements, judgments }, scale)).toBe(true);
    },
  );
});
