import { describe, expect, it } from "vitest";
import { findCamps } from "../../src/consensus/camps.js";
import { seededRandom } from "../../src/utils/index.js";

const random = seededRandom(15);
const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
const around = (centre: number[], count: number, spread = 1) =>
  Array.from({ length: count }, () => centre.map((value) => value + spread * normal()));

describe("camps", () => {
  it.each([1, 2, 3, 9])("are seldom seen in one cloud of eight points in %i dimensions", (dimensions) => {
    const panels = Array.from({ length: 100 }, () => around(Array(dimensions).fill(0), 8));
    expect(panels.filter((points) => findCamps(points, { dimensions, leastGap: 0 }).length > 0).length).toBeLessThan(5);
  });

  it("are found as planted, two or three, the largest first and in any order of the points", () => {
    const options = { dimensions: 3, leastGap: 1 };
    const points = [...around([9, 0, 0], 3), ...around([0, 9, 0], 5), ...around([0, 0, 9], 4)];
    expect(findCamps(points, options)).toEqual([
      [3, 4, 5, 6, 7],
      [8, 9, 10, 11],
      [0, 1, 2],
    ]);
    expect(findCamps(points.slice(0, 8).toReversed(), options)).toEqual([
      [0, 1, 2, 3, 4],
      [5, 6, 7],
    ]);
  });

  it("are neither one dissenter, nor a difference too small to matter", () => {
    const options = { dimensions: 2, leastGap: 0.05 };
    expect(findCamps([...around([0.5, 0.2], 7, 0), [0.1, 0.6]], options)).toEqual([]);
    expect(findCamps([...around([0.5, 0.2], 4, 0), ...around([0.48, 0.22], 4, 0)], options)).toEqual([]);
    expect(findCamps([], options)).toEqual([]);
  });
});
