import { describe, expect, it } from "vitest";
import { BestKnown } from "../../src/cases/analyses/best-known.js";
import { withEarlierStarts } from "../../src/portfolio/solve/earlier-starts.js";
import * as portfolio from "../../src/portfolio/index.js";
import { check, exampleCase, near } from "./enumeration.js";
import { allPlans, assess, type EnumeratedPlan, positionsOf, smallPlans } from "./plan-enumeration.js";

const idsOf = ({ starts }: EnumeratedPlan) => ({
  selected: [...starts.keys()],
  starts: Object.fromEntries([...starts].map(([id, at]) => [id, `y${at + 1}`])),
});

describe("the analyses of a plan", () => {
  it("say what the opposite and an earlier start would lose, as enumeration does", () =>
    check(smallPlans(), 25, async (theCase) => {
      const plans = allPlans(theCase);
      const { projects, recommended } = await portfolio.explainProjects(theCase);
      const starts = positionsOf(recommended.starts!);
      const lossOf = (holds: (plan: EnumeratedPlan) => boolean) => {
        const best = plans.find(holds);
        return best ? near(plans[0]!.value - best.value) : null;
      };
      for (const { project, selected, loss, sooner } of projects) {
        expect(loss).toEqual(lossOf((plan) => plan.starts.has(project) !== selected));
        const start = starts.get(project) ?? 0;
        if (start === 0) expect(sooner).toBeNull();
        else expect(sooner!.loss).toEqual(lossOf((plan) => plan.starts.get(project)! < start));
        if (sooner?.loss === null) expect(sooner.preventedBy).not.toEqual([]);
      }
    }));

  it("list the next best plans, or the next best sets of projects where timing is worth nothing", () =>
    check(smallPlans(), 20, async (theCase) => {
      const timed = theCase.periods.some(({ factor }) => factor !== 1);
      const keyOf = ({ starts }: EnumeratedPlan): string => [...(timed ? starts : starts.keys())].join();
      const values = [...new Map(allPlans(theCase).map((plan) => [keyOf(plan), plan.value])).values()];
      const { portfolios } = await portfolio.nextBestPortfolios(theCase, { count: 3 });
      expect(portfolios.map(({ value }) => value)).toEqual(values.slice(1, 4).map(near));
    }));

  it("replace an unproven plan by a better one found on the way, and report no negative loss", () =>
    check(smallPlans(), 12, async (theCase) => {
      const plans = allPlans(theCase);
      const [best, worst] = [plans[0], plans.at(-1)];
      if (best === undefined || worst === undefined) return;
      const options = { recommended: { ...idsOf(worst), status: "feasible" as const, bound: 99 }, improve: true };
      const explained = await portfolio.explainProjects(theCase, options);
      const next = await portfolio.nextBestPortfolios(theCase, { ...options, count: 2 });
      const priced = await portfolio.priceRules(theCase, options);
      const varied = await portfolio.analyseSensitivity(theCase, {
        ...options,
        budgets: [{ change: -0.5 }, { change: 0 }],
      });
      const losses = [
        ...explained.projects.flatMap(({ loss, sooner }) => [loss, sooner?.loss]),
        ...[...next.portfolios, ...priced.rules].map(({ loss }) => loss),
        ...varied.budgets.map(({ regret }) => regret),
      ];
      expect(losses.filter((loss) => loss! < 0)).toEqual([]);
      expect(varied.recommended.value).toEqual(near(best.value));
      for (const { recommended } of [explained, next, priced]) {
        expect(assess(theCase, positionsOf(recommended.starts!))).toMatchObject({
          allowed: true,
          value: near(recommended.value!),
        });
      }
    }));

  it("delay no project that could start earlier by itself at no loss, when a search leaves that open", () =>
    check(smallPlans(), 40, async (theCase) => {
      const plan = allPlans(theCase).toSorted((one, other) => other.delay - one.delay)[0];
      if (plan === undefined) return;
      const formulation = portfolio.formulate(theCase);
      const { columns } = formulation;
      const { selected, starts } = idsOf(plan);
      const moved = columns.planOf(withEarlierStarts(formulation, columns.solutionOf(selected, starts)));
      const after = assess(theCase, positionsOf(moved.starts!));
      expect([after.allowed, after.value >= plan.value, moved.selected]).toEqual([true, true, selected]);
      const oneMoveEarlier = allPlans(theCase).filter(
        (other) =>
          other.starts.size === selected.length &&
          selected.filter((id) => other.starts.get(id) === after.starts.get(id)).length === selected.length - 1 &&
          selected.every((id) => other.starts.get(id)! <= after.starts.get(id)!),
      );
      expect(oneMoveEarlier.filter(({ value }) => value >= after.value)).toEqual([]);
    }));

  it("say which starts move under the worst weights drawn", async () => {
    const { worst } = await portfolio.sampleRobustness(exampleCase("town-plan"), { samples: 10 });
    expect(worst!.moved).not.toEqual([]);
    expect(Object.keys(worst!.enterStarts!)).toEqual(worst!.enter);
  });

  it("tell a later start from leaving", async () => {
    const { budgets, recommended } = await portfolio.analyseSensitivity(exampleCase("town-plan"), { intervals: [] });
    const moves = budgets.flatMap(({ moved, leave }) =>
      moved!.map((move) => ({ ...move, leaves: leave.includes(move.project) })),
    );
    expect(moves.length).toBeGreaterThan(0);
    for (const { project, from, leaves } of moves)
      expect([from, leaves]).toEqual([recommended.starts![project], false]);
  });
});

it("keeps the best portfolio that searches on the same inputs found, with the tightest bound", () => {
  const known = new BestKnown();
  known.offer("proven", { status: "optimal", value: 1, bound: 1, selected: ["a"] });
  known.offer("hard", { status: "feasible", value: 2, bound: 9, selected: ["b"] });
  known.offer("hard", { status: "feasible", value: 1, bound: 5, selected: ["a"] });
  expect([known.get("proven"), known.get("hard")]).toMatchObject([undefined, { value: 2, bound: 5, selected: ["b"] }]);
});
