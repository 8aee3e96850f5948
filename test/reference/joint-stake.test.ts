import { expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { rankDisagreements } from "../../src/portfolio/index.js";
import { referenceJson } from "../support/reference.js";

it("traps/joint-stake.json: finds that two topics with no stake alone change the portfolio together", async () => {
  const { matrices, joint, nothingAtStake } = await rankDisagreements(
    parseCase(referenceJson("traps/joint-stake.json")),
  );
  expect(matrices.map(({ stake }) => stake)).toEqual([0, 0]);
  // With both middle levels at 6/7, x is worth 12/21 and y 1/2.
  const stake = expect.closeTo(12 / 21 - 1 / 2, 12);
  expect(joint).toEqual([{ matrices: ["levels:q", "levels:s"], stake, expert: "e", enter: ["x"], leave: ["y"] }]);
  expect(nothingAtStake).toEqual([]);
});
