import { expect, it } from "vitest";
import {
  describeDifference,
  formatChange,
  formatDifference,
  formatPoints,
  formatPointsChange,
  toPoints,
} from "../../src/utils/index.js";

it("Value is written in points", () => {
  expect([1.673, 123.456, -0.2, 0.001, -0.00013, 0.07].map(formatPoints)).toEqual([
    "167.3",
    "12,345.6",
    "-20.0",
    "0.1",
    "-0.01",
    "7.0",
  ]);
  expect([0.07, -1e-15].map(toPoints)).toEqual([7, 0]);
});

it("A real difference never reads as 0, and rounding residue always does", () => {
  expect([1e-7, -1e-7, -1e-15, -0].map(formatPoints)).toEqual(["under 0.01", "just below 0", "0", "0"]);
  expect([0.042, 1e-7, 1e-15, -0.042].map(formatPointsChange)).toEqual(["+4.2", "just above 0", "0", "-4.2"]);
  for (let size = 1e-11; size < 10; size *= 1.07) {
    for (const text of [formatPoints(size), formatPoints(-size), formatPointsChange(size)]) {
      expect(text).not.toMatch(/^[-+]?0(\.0*)?$|\.\d{3}/);
    }
  }
});

it("A difference is also a percentage of the total, if that is positive", () => {
  expect([4.647, 0.5, 1000, 0, -2, null].map((total) => describeDifference(-0.086, total))).toEqual([
    "8.6 points (1.9%)",
    "8.6 points (17%)",
    "8.6 points (under 0.1%)",
    "8.6 points",
    "8.6 points",
    "8.6 points",
  ]);
  expect([formatChange(-0.086, 4.647), formatDifference(0.086, 4.647), formatChange(0, 1)]).toEqual([
    "-8.6 (1.9%)",
    "8.6 (1.9%)",
    "0",
  ]);
});
