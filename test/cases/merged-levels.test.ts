import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { type CaseJudgment, judgmentKey, matricesOf, parseCase } from "../../src/model/index.js";
import { readCells, toCellChanges, toRatingChange, writeCells } from "../../src/protocol/index.js";
import { liveSocket } from "../access/transports.js";
import { smallCase, useServer } from "../support/server.js";

const host = useServer();
const MATRIX = "levels:fit";

const fitWith = (levels: object[]) => ({
  id: "fit",
  name: "Fit",
  kind: "qualitative",
  rated: "mean",
  levels,
  upper: "a",
  lower: "d",
});
const caseWith = (levels: object[]) =>
  smallCase({ concerns: [fitWith(levels)], projects: ["p", "q"].map((id) => ({ id, cost: { money: 10 } })) });
const FOUR = [..."abcd"].map((id) => ({ id }));
const MERGED = [{ id: "a" }, { id: "b", merged: ["c"] }, { id: "d" }];
const judged = (more: string, less: string, difference: any): CaseJudgment => ({
  matrix: MATRIX,
  more,
  less,
  difference,
});

describe("A level that is merged into another", () => {
  it("takes judgments and ratings with it, from a closed round and from a device that was offline", async () => {
    const theCase = await host().importCase(caseWith(FOUR));
    const expert = await theCase.invite("EXPERT");
    const session = await expert.join();
    const sheet = await session.mySheet().ready();
    await sheet.judge(
      judged("a", "b", "weak"),
      judged("a", "c", "strong"),
      judged("b", "c", "weak"),
      judged("c", "d", "strong"),
    );
    await sheet.rate({ project: "p", concern: "fit", level: "c" }, { project: "q", concern: "fit", level: ["b", "c"] });
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    const save = (levels: object[]) =>
      theCase.edit({ save: { concerns: [{ ...fitWith(levels), kind: "QUALITATIVE", rated: "MEAN" }] } });
    await save(MERGED.map((level) => ({ ...level, name: level.id })));
    // A program that knows nothing of merging saves the concern again.
    await save(MERGED.map(({ id }) => ({ id, name: id.toUpperCase() })));

    const exported = await theCase.query(host().admin, "exportCase(caseId: $caseId)");
    const [{ judgments, ratings }] = JSON.parse(exported).panel;
    expect(judgments).toEqual([judged("a", "b", "weak"), { ...judged("b", "d", "strong"), review: true }]);
    expect(ratings.map(({ level }) => level)).toEqual(["b", "b"]);
    expect([sheet.judgments, sheet.ratings]).toEqual([judgments, ratings]);
    expect(sheet.setAside).toEqual([judged("a", "c", "strong"), judged("b", "c", "weak")]);
    const copy = await host().importCase(exported);
    expect(await copy.query(host().admin, "exportCase(caseId: $caseId)")).toBe(exported);

    await theCase.mutate(host().admin, "openRound(caseId: $caseId, startEmpty: true) { number }");
    const { ask } = await liveSocket(host().url, { token: expert.token });
    const update = writeCells(
      new Y.Doc(),
      toCellChanges({ set: [judged("a", "c", "extreme")] }, matricesOf(parseCase(caseWith(FOUR)))),
      [toRatingChange({ project: "p", concern: "fit", level: ["c", "d"] })],
    );
    expect(await ask("sheet:update", { sheet: { kind: "expert", round: 2, expert: expert.id }, update })).toBe("OK");
    const [, second] = JSON.parse(await theCase.query(host().admin, "exportCase(caseId: $caseId)")).rounds;
    expect(second.sheets).toMatchObject([
      { judgments: [judged("a", "b", "extreme")], ratings: [{ level: ["b", "d"] }] },
    ]);
  });

  it("loses no judgment, and leaves at most one on each pair, whatever is merged", () => {
    const ids = [..."abxyd"];
    const pairs = ids.flatMap((more, index) => ids.slice(index + 1).map((less) => judged(more, less, "weak")));
    const target = fc.constantFrom("a", "b", "d");
    const property = fc.property(fc.subarray(pairs), target, target, (given, x, y) => {
      const into = { x, y };
      const levels = [..."abd"].map((id) => ({ id, merged: Object.keys(into).filter((from) => into[from] === id) }));
      const cells = toCellChanges({ set: given }, matricesOf(parseCase(caseWith(ids.map((id) => ({ id }))))));
      const matrices = matricesOf(parseCase(caseWith(levels)));
      const { judgments, setAside } = readCells(cells as any, matrices);
      const expected = given
        .map(({ more, less }) => [into[more] ?? more, into[less] ?? less].sort().join(""))
        .filter(([a, b]) => a !== b);
      expect(judgments.map(({ more, less }) => [more, less].sort().join("")).sort()).toEqual(
        [...new Set(expected)].sort(),
      );
      expect(judgments.length + setAside.length).toBe(given.length);
      const untouched = given.filter(({ more, less }) => !into[more] && !into[less]);
      expect(
        judgments
          .filter(({ review }) => !review)
          .map(judgmentKey)
          .sort(),
      ).toEqual(untouched.map(judgmentKey).sort());

      const clear = judgments.map(({ matrix, more, less }) => ({ matrix, a: more, b: less }));
      const cleared = new Set(toCellChanges({ clear }, matrices).map(([key]) => key));
      expect(readCells(cells.filter(([key]) => !cleared.has(key)) as any, matrices).judgments).toEqual([]);
    });
    fc.assert(property, { seed: 15, numRuns: 100 });
  });
});
