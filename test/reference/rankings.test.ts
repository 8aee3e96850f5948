import { expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { rankProjects } from "../../src/portfolio/index.js";
import { referenceLines } from "../support/reference.js";

it.each(referenceLines("cases/published-rankings.jsonl"))(
  "funds the published winners on line $line",
  async (check) => {
    const { funded } = await rankProjects(parseCase(check.case), check.options);
    expect(funded.toSorted()).toEqual(check.expected.funded.toSorted());
  },
);
