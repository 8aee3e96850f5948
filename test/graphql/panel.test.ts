import { expect, it } from "vitest";
import { useServer } from "../support/server.js";

const server = useServer();

it("One pair of a panel is found in either order, and says whether it has reasons", async () => {
  const theCase = await server().importCase();
  const expert = await theCase.invite("EXPERT");
  await theCase.judge(expert, "levels:reach", [
    ["a", "b", "WEAK", "Ten more is little"],
    ["b", "c", "STRONG"],
  ]);
  const pair = (a: string, b: string) => `pair(a: "${a}", b: "${b}") { hasReasons votes { judgment { difference } } }`;
  const asked = `reasoned: ${pair("b", "a")} bare: ${pair("b", "c")} unjudged: ${pair("a", "d")}`;
  const { matrix } = await theCase.read(expert, `matrix(id: "levels:reach") { panel { ${asked} } }`);
  expect(matrix.panel).toEqual({
    reasoned: { hasReasons: true, votes: [{ judgment: { difference: "WEAK" } }] },
    bare: { hasReasons: false, votes: [{ judgment: { difference: "STRONG" } }] },
    unjudged: null,
  });
});
