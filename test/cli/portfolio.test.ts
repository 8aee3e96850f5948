import { join } from "node:path";
import { Command } from "commander";
import { describe, expect, it, vi } from "vitest";
import { addPortfolioCommands } from "../../src/cli/portfolio/commands.js";
import { progressLine, whatIfOf } from "../../src/cli/portfolio/run.js";
import { toCaseFile } from "../../src/model/index.js";
import { caseOf, projectsOf } from "../portfolio/enumeration.js";
import { birnam, scratchFile, scratchFolder } from "../support/cli.js";

const [GAS, PANEL] = ["gas-pipelines", "panel"].map((name) => join(import.meta.dirname, `../../examples/${name}.json`));
const fileOf = (parts: object): string => scratchFile("case.json", toCaseFile(caseOf(parts)));

/** Runs a command in this process, which is far quicker than starting the program. */
async function printed(...args: string[]): Promise<string> {
  const [out] = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  try {
    const program = new Command().exitOverride();
    addPortfolioCommands(program);
    await program.parseAsync(args, { from: "user" });
    return out.mock.calls.map(([text]) => text).join("");
  } finally {
    vi.restoreAllMocks();
  }
}

describe("the commands on a plan", () => {
  const PLAN = join(import.meta.dirname, "../../examples/town-plan.json");

  it("pin a start and change a period's budget, and say of which resource a cost is", async () => {
    const flags = ["--start", "school=2030", "--period-budget", "2027=3000", "--period-budget", "engineers:2028=9"];
    const { starts, breakdown } = JSON.parse(await printed("solve", PLAN, ...flags, "--json"));
    const [capital, engineers] = breakdown.resources;
    expect([starts.school, capital.byPeriod[0].budget, engineers.byPeriod[1].budget]).toEqual(["2030", 3000, 9]);
    expect(await printed("solve", PLAN)).toMatch(
      /takes [\d,]+ of “Capital” over all periods.*Mill Bridge \(re.*Spend by period/s,
    );
    await expect(printed("solve", PLAN, "--start", "school=2040")).rejects.toThrow('It has "2027", "2028"');
  });

  it("say what starts later, and why not sooner", async () => {
    const text = await printed("explain", PLAN, "--project", "street", "--project", "depot");
    expect(text).toMatch(/Forcing an earlier start.*“Electric bus depot” can start only in 2029/s);
    expect(await printed("next-best", PLAN)).toMatch(/Budget used \(Capital\).*later: [^(]+\(20\d\d → 20\d\d\)/s);
  });
});

describe("birnam solve", () => {
  it("prints the fixed JSON, with a value for every project whatever its id", async () => {
    const projects = [...projectsOf({ a: [6, 2] }), { id: "__proto__", cost: { money: 6 }, performance: { v: 1 } }];
    const { code, stdout } = await birnam(
      "solve",
      fileOf({ projects }),
      "--json",
      "--budget",
      "12",
      "--force-out",
      "a",
    );
    const { projectValues, ...result } = JSON.parse(stdout);
    expect(code).toBe(0);
    expect(result).toMatchObject({
      status: "optimal",
      value: 1,
      bound: 1,
      selected: ["__proto__"],
      terminated: [],
      solveMs: expect.any(Number),
    });
    expect(Object.entries(projectValues)).toEqual([
      ["a", 2],
      ["__proto__", 1],
    ]);
  });

  it("exits with 1 for an infeasible case, and says what would cure it", async () => {
    const { code, stdout } = await birnam("solve", GAS, "--budget", "10", "--no-termination");
    expect(code).toBe(1);
    expect(stdout).toMatch(/These cannot all hold[^]*34 more of “Investment capital”, for a budget of 44/);
  });

  it("exits with 1 for inconsistent judgments, and still prints JSON", async () => {
    const judgments = [
      { matrix: "weights", more: "v", less: "w", difference: "strong" },
      { matrix: "weights", more: "v", less: "@none", difference: "weak" },
    ];
    const concerns = ["v", "w"].map((id) => ({ id, kind: "direct" }));
    const file = fileOf({ concerns, projects: [{ id: "a", performance: { v: 1, w: 1 } }], agreed: { judgments } });
    const { code, stdout } = await birnam("solve", file, "--json");
    expect([code, JSON.parse(stdout)]).toMatchObject([1, { status: "inconsistent", problems: [{ place: "weights" }] }]);
  });

  it("exits with 2 for an incomplete case, and lists what is missing", async () => {
    const result = await birnam("solve", fileOf({ projects: [{ id: "a" }] }), "--json");
    expect(result).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining("“a” needs a figure on “v”") });
  });
});

describe("the analyses on the command line", () => {
  it("give the frontier in the fixed JSON, even when the budget allows nothing", async () => {
    const { code, stdout } = await birnam(
      "frontier",
      fileOf({ projects: projectsOf({ a: [6, 2] }) }),
      "--json",
      "--budget=-1",
    );
    expect([code, JSON.parse(stdout).points]).toEqual([
      0,
      [
        { cost: 0, value: 0, selected: [] },
        { cost: 6, value: 2, selected: ["a"] },
      ],
    ]);
  });

  it.each([
    [["solve", PANEL], /proven optimal[^]*Points by group of criteria[^]*Spend by tag/],
    [["values", GAS], /x28 +-4.0 +-9.0/],
    [["rules", GAS, "--rule", "r1"], /r1 +Fund at least 1 of “x4” and “x5”. +4.0 \(0.4%\) +out: x5/],
    [["next-best", GAS, "--count", "1"], /The next best\n.*\n +2 +1,018.0 +5.0 \(0.5%\)/],
    [["network", GAS], /x17 +x15 +Requires/],
    [["frontier", GAS, "--max-points", "5"], /A thinned frontier: 5 portfolios/],
    [
      ["summary", GAS],
      /and stop 1\.\n1,000 budget \+ 30 freed by stopping − 1,030 spending = 0 left.*Funding by rank/s,
    ],
    [["baselines", GAS], /not doing a project already counts as zero/],
    [["variants", GAS], /no interactions +979.0 +934.0 +in: x3; out: x2/],
    [
      ["explain", GAS, "--project", "x17"],
      /x17: Not funded\n[^]*Its scores[^]*- Cost in Investment capital: [^]*x17 +19.0 \([\d.]+%\) +in: x15, x17; out: x16, x18/,
    ],
    [
      ["sensitivity", PANEL, "--vary-budget", "-10%"],
      /Weight scenarios[^]* -10% [^]*Where the portfolio stays optimal/,
    ],
    [
      ["robustness", PANEL, "--samples", "10", "--uncertain", "weights"],
      /Always in \(core\), 12[^]*Never in \(exterior\), 14[^]*It drops out if[^]*10 draws with seed 1[^]*in all 10 draws[^]*largest seen/,
    ],
    [["disagreements", PANEL], /Disputed topics[^]*The panel's proposal[^]*in Ease of building on the terrain: levels/],
  ])("print a table for %j", async (args, expected) => {
    expect(await printed(...args)).toMatch(expected);
  });

  it("record a decision in a new file, never over an old one, and review it", async () => {
    const out = join(scratchFolder(), "decided.json");
    const decide = () => printed("decide", GAS, "--name", "Plan", "--by", "Board", "--budget", "750", "--output", out);
    expect(await decide()).toContain("Recorded in");
    expect(await printed("explain", out, "--decision", "Plan")).toMatch(/^The decision “Plan”[^]*x17 +Not funded +\S/);
    await expect(printed("explain", out, "--decision", "Plan", "--budget", "9")).rejects.toThrow("its own what-if");
    await expect(decide()).rejects.toThrow("already exists");
    expect(await printed("review", out)).toMatch(
      /is reproduced[^]*worth 886.0 points[^]*Nothing in the case has changed/,
    );
    expect(await printed("review", out)).not.toContain("provisional");
  });

  it("say in a review when today's figures are provisional", async () => {
    const out = join(scratchFolder(), "decided.json");
    await printed("decide", PANEL, "--name", "Plan", "--by", "Board", "--output", out);
    expect(await printed("review", out)).toMatch(/Today's figures are provisional[^]*- Weights/);
  });

  it("put flags on top of a saved scenario", () => {
    const whatIf = { budget: 5, forceIn: ["a", "b"], termination: false };
    const archive = { ...caseOf({ projects: [] }), scenarios: [{ id: "s", name: "Lean", whatIf }] };
    expect(
      whatIfOf(archive, { scenario: "Lean", budgetOf: [["money", 7]], forceOut: ["a"], termination: true }),
    ).toEqual({
      budgets: [{ resource: "money", amount: 7 }],
      forceIn: ["b"],
      forceOut: ["a"],
      termination: false,
    });
    expect(() => whatIfOf(archive, { scenario: "Rich" })).toThrow('has no scenario "Rich"');
  });

  it.each([
    [true, "\r\x1b[KSolving: 2 of 5\r\x1b[K"],
    [false, ""],
  ])("show progress only on a terminal: %s", (isTTY, expected) => {
    let written = "";
    const line = progressLine({ isTTY, write: (text) => Boolean((written += text)) });
    line.show({ stage: "Solving", done: 2, total: 5 });
    line.clear();
    expect(written).toBe(expected);
  });
});
