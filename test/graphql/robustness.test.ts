import { describe, expect, it } from "vitest";
import { failure, smallCase, useServer } from "../support/server.js";

const host = useServer();

const uncertainCase = () => {
  const file = smallCase({ uncertainty: { weights: [{ terms: { reach: 1 }, min: 0.3, max: 0.7 }] } });
  file.projects[1].ranges = { fit: [0.8, 1.2] };
  return file;
};
const UNCERTAINTY =
  "uncertainty { weights { terms { concern factor } min max } } projects { items { ranges { concern low high } } }";

describe("uncertainty in the API", () => {
  it("is imported, kept by a save in the shape of release 1.0.0, analysed and cleared", async () => {
    const theCase = await host().importCase(uncertainCase());
    const { admin } = host();
    const before = await theCase.read(admin, UNCERTAINTY);
    expect(before).toEqual({
      uncertainty: { weights: [{ terms: [{ concern: "reach", factor: 1 }], min: 0.3, max: 0.7 }] },
      projects: { items: [{ ranges: null }, { ranges: [{ concern: "fit", low: 0.8, high: 1.2 }] }] },
    });
    const performance = [
      { concern: "reach", number: 0 },
      { concern: "fit", number: 0.9 },
    ];
    const apt = { id: "apt", name: "Renamed", cost: [{ resource: "money", amount: 10 }], performance };
    await theCase.edit({ name: "Renamed", save: { projects: [apt] } });
    expect(await theCase.read(admin, UNCERTAINTY)).toEqual(before);

    // At a weight of 0.3 on reach, "apt" is worth up to 0.7 × 1.2, against 0.3.
    const exact = await theCase.query(
      admin,
      "exactRobustness(caseId: $caseId) { borderline maxRegret worst { enter figures { project number } } }",
    );
    expect(exact).toEqual({
      borderline: ["wide", "apt"],
      maxRegret: expect.closeTo(0.54, 9),
      worst: { enter: ["apt"], figures: [{ project: "apt", number: 1.2 }] },
    });

    await theCase.edit({ uncertainty: { weights: null }, save: { projects: [{ ...apt, ranges: null }] } });
    expect(await theCase.read(admin, UNCERTAINTY)).toEqual({
      uncertainty: { weights: null },
      projects: { items: [{ ranges: null }, { ranges: null }] },
    });
  });
});

describe("a round on chosen pairs", () => {
  const PAIR = '{ matrix: "weights", a: "reach", b: "fit" }';

  it("covers their topics, keeps the other answers, and counts only those pairs as asked", async () => {
    const theCase = await host().importCase();
    const { admin } = host();
    const expert = await theCase.invite("EXPERT");
    await theCase.judge(expert, "weights", [["reach", "@none", "STRONG"]]);
    await theCase.mutate(admin, "closeRound(caseId: $caseId, round: 1) { number }");
    const open = (more: string) =>
      theCase.mutate(admin, `openRound(caseId: $caseId, ${more}) { matrices pairs { a b } }`);
    await expect(open(`pairs: [${PAIR}], startEmpty: true`)).rejects.toMatchObject(failure("INVALID_INPUT"));
    await expect(open("pairs: []")).rejects.toMatchObject(failure("INVALID_INPUT"));
    await expect(open('pairs: [{ matrix: "weights", a: "reach", b: "speed" }]')).rejects.toMatchObject(
      failure("NOT_FOUND"),
    );

    expect(await open(`pairs: [${PAIR}, ${PAIR}]`)).toEqual({
      matrices: ["weights"],
      pairs: [{ a: "reach", b: "fit" }],
    });
    const { matrix } = await theCase.read(
      expert,
      'matrix(id: "weights") { mine { asked answered judgments { more } } }',
    );
    expect(matrix.mine).toEqual({ asked: 1, answered: 0, judgments: [{ more: "reach" }] });
  });
});
