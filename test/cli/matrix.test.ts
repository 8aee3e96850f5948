import { describe, expect, it } from "vitest";
import type { Judgment } from "../../src/model/index.js";
import { elementsOf, expectMinimalConflict, expectValidRepair, judge, matrixOf } from "../macbeth/oracle.js";
import { birnam, scratchFile } from "../support/cli.js";

const file = (content: unknown) => scratchFile("matrix.json", content);
const inconsistent = matrixOf(
  judge("rail", "strong", "road"),
  judge("rail", "weak", "canal"),
  judge("road", "weak", "canal"),
);

describe("birnam scale", () => {
  it("prints the scale by element as JSON, and warns apart from it of an element that nothing links", async () => {
    const matrix = { elements: ["__proto__", "b", "alone"], judgments: [judge("__proto__", "weak", "b")] };
    const { code, stdout, stderr } = await birnam("scale", file(matrix), "--json");
    expect(code).toBe(0);
    expect(JSON.stringify(JSON.parse(stdout))).toBe('{"consistent":true,"scale":{"__proto__":2,"b":0,"alone":1}}');
    expect(stderr).toContain('no judgment links "alone"');
  });

  it("exits with 1 and prints the conflict and repairs as JSON", async () => {
    const { code, stdout } = await birnam("scale", file(inconsistent), "--json");
    const { consistent, conflict, repairs, proven } = JSON.parse(stdout);
    expect([code, consistent, proven, repairs.length]).toEqual([1, false, true, 3]);
    expectMinimalConflict(inconsistent, conflict);
    for (const repair of repairs) expectValidRepair(inconsistent, repair);
  });

  it("explains a conflict to people, and says when time ran out", async () => {
    const { stdout, stderr } = await birnam("scale", file(inconsistent), "--time-limit", "0.000001");
    expect(stdout).toContain("You judged “rail” over “road” strong, but “rail” over “canal” only weak");
    expect(stdout).toMatch(/Repair +Change +To\n +1 +rail over/);
    expect(stderr).toContain("smaller ones may exist");
  });

  it("refuses more than thirty elements", async () => {
    const { code, stdout, stderr } = await birnam("scale", file({ elements: elementsOf(31), judgments: [] }), "--json");
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("at most 30 elements");
  });
});

describe("birnam consensus", () => {
  const expert = (elements: string[], judgment: Judgment) => file({ elements, judgments: [judgment] });
  const panel = () => [expert(["a", "b"], judge("a", "weak", "b")), expert(["b", "a"], judge("a", "strong", "b"))];

  it("weighs the experts, whatever the order of their elements", async () => {
    const { code, stdout } = await birnam("consensus", ...panel(), "--weights", "1.5,2", "--json");
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      judgments: [judge("a", "strong", "b")],
      distance: 3,
      scale: { a: 4, b: 0 },
      proven: true,
    });
  });

  it("tells people where and why it leaves the median, and who is inconsistent", async () => {
    const path = file(inconsistent);
    const { code, stdout, stderr } = await birnam("consensus", path);
    expect(code).toBe(0);
    expect(stdout).toMatch(/2 steps from the panel[^]*in place of the median[^]*is judged[^]*Basic scale/);
    expect(stderr).toContain(`${path}: these judgments are inconsistent`);
  });

  it("names the elements in which the files differ", async () => {
    const { code, stderr } = await birnam("consensus", ...panel(), expert(["a", "c"], judge("a", "weak", "c")));
    expect(code).toBe(2);
    expect(stderr).toContain('"b" is missing, "c" is extra');
  });

  it.each([
    ["1", "one weight for each file"],
    ["1,-1", "cannot be negative"],
  ])("refuses the weights %s", async (weights, cause) => {
    const { code, stderr } = await birnam("consensus", ...panel(), "--weights", weights);
    expect(code).toBe(2);
    expect(stderr).toContain(cause);
  });
});
