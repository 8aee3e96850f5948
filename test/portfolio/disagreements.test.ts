import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { rankDisagreements } from "../../src/portfolio/index.js";
import { smallCase } from "../support/server.js";
import { splitPanel, threeTopics } from "../support/panels.js";

const near = (value: number) => expect.closeTo(value, 9);

describe("topics that matter only together", () => {
  it("are found in one expert's scales, and the topic that plays no part stays free to accept", async () => {
    const { matrices, joint, nothingAtStake } = await rankDisagreements(parseCase(threeTopics({ dissenter: "pqr" })));
    expect(matrices.map(({ stake }) => stake)).toEqual([0, 0, 0]);
    // The middle level moves from 1/2 to 6/7 twice, against a lead of 1/2, and each of four criteria weighs 1/4.
    expect(joint).toEqual([
      {
        matrices: ["levels:p", "levels:q"],
        stake: near((2 * (6 / 7 - 1 / 2) - 1 / 2) / 4),
        expert: "dissenter",
        enter: ["middling"],
        leave: ["plain"],
      },
    ]);
    expect(nothingAtStake).toEqual(["levels:r"]);
  });

  it("are found where different experts dissent on each", async () => {
    const { portfolios, joint, nothingAtStake } = await rankDisagreements(
      parseCase(threeTopics({ one: "p", other: "q" })),
    );
    expect(portfolios.every(({ regret }) => regret === 0)).toBe(true);
    expect(joint).toMatchObject([{ matrices: ["levels:p", "levels:q"], expert: null, enter: ["middling"] }]);
    expect(nothingAtStake).toEqual(["levels:r"]);
  });

  it("are none when one topic is all that is disputed", async () => {
    const { joint, nothingAtStake } = await rankDisagreements(parseCase(threeTopics({ dissenter: "p" })));
    expect([joint, nothingAtStake]).toEqual([[], ["levels:p", "levels:q", "levels:r"]]);
  });
});

describe("an expert of weight 0", () => {
  it("has a portfolio, but puts nothing at stake, alone or together", async () => {
    const file = threeTopics({ dissenter: "pq" });
    file.panel.at(-1).weight = 0;
    const { portfolios, matrices, joint } = await rankDisagreements(parseCase(file));
    expect([portfolios.at(-1)!.enter, matrices, joint]).toEqual([["middling"], [], []]);

    const said = (more: string, less: string) => [{ matrix: "weights", more, less, difference: "extreme" }];
    const panel = [
      { id: "counted", judgments: said("reach", "fit") },
      { id: "observer", weight: 0, judgments: said("fit", "reach") },
    ];
    expect(await rankDisagreements(parseCase(smallCase({ panel })))).toMatchObject({
      matrices: [],
      nothingAtStake: ["weights"],
    });
  });
});

describe("a panel that splits 4-4", () => {
  it("is said to have two camps, each with its portfolio, beside an average that favours neither", async () => {
    const { matrices, nothingAtStake, recommended } = await rankDisagreements(parseCase(splitPanel()));
    const [{ camps, average }] = matrices as [(typeof matrices)[0]];
    expect(camps.map(({ experts }) => experts.join())).toEqual([
      "east 1,east 2,east 3,east 4",
      "west 1,west 2,west 3,west 4",
    ]);
    const chosen = ({ enter }: { enter: string[] }) => (enter.length > 0 ? enter : recommended.selected);
    expect(camps.map(chosen)).toEqual([["employs"], ["protects"]]);
    // A camp's basic scale is 7, 3 and 1, out of 11.
    expect(average.scale.map(({ score }) => score)).toEqual([near(4 / 11), near(4 / 11), near(3 / 11), 0]);
    expect(chosen(average)).toEqual(["balances"]);
    expect(nothingAtStake).toEqual([]);
  });
});
