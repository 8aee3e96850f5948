// An oracle for plans that shares no code with the formulation: it tries every start of every project.
import fc from "fast-check";
import { caseOf } from "./enumeration.js";

const IDS = ["p0", "__proto__", "p2", "p3", "p4"];
const PERIODS = ["y1", "y2", "y3"];

const whole = (min: number, max: number) => fc.integer({ min, max });
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const some = fc.shuffledSubarray(IDS, { minLength: 2, maxLength: 3 });
const period = fc.constantFrom(...PERIODS);

const project = fc.record({
  tags: fc.subarray(["cold"]),
  phasing: maybe(fc.record({ money: fc.array(whole(-1, 6), { minLength: 1, maxLength: 2 }) })),
  cost: fc.record({ crews: whole(0, 3) }),
  start: maybe(fc.oneof(fc.record({ earliest: period }), fc.record({ latest: period }))),
  performance: fc.record({ v: whole(-1, 6) }),
  ongoing: fc.oneof(
    { weight: 4, arbitrary: fc.constant(undefined) },
    {
      weight: 1,
      arbitrary: fc.record({
        salvage: fc.record({ money: whole(0, 3) }),
        performanceIfStopped: fc.record({ v: whole(-2, 1) }),
      }),
    },
  ),
});

const resource = (id: string) =>
  fc.oneof(
    { weight: 1, arbitrary: fc.record({ id: fc.constant(id), budget: whole(2, 16) }) },
    {
      weight: 4,
      arbitrary: fc.record({
        id: fc.constant(id),
        budgetByPeriod: fc.record({ y1: whole(0, 7), y2: whole(1, 7), y3: whole(1, 7) }),
        carryOver: fc.boolean(),
        budget: maybe(whole(4, 16)),
      }),
    },
  );

const interaction = fc
  .tuple(some, whole(-4, 4), whole(-2, 2))
  .map(([projects, value, money]) => ({ projects, value, effects: [{ project: projects[0], cost: { money } }] }));

const rule = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .tuple(some, fc.boolean(), fc.constantFrom(undefined, "start", "finish"))
      .map(([[project, ...needs], any, timing]) => ({ kind: "requires", project, needs, any, timing })),
  },
  { weight: 1, arbitrary: some.map((projects) => ({ kind: "count", projects, max: 1 })) },
  { weight: 1, arbitrary: some.map((projects) => ({ kind: "count", projects, min: 2 })) },
  {
    weight: 1,
    arbitrary: fc
      .constantFrom({ min: 0.25 }, { max: 0.25 })
      .map((bound) => ({ kind: "share", tag: "cold", resource: "money", ...bound })),
  },
);

/** Small plans in whole numbers, with factors that floating point holds exactly, so ties are common and exact. */
export const smallPlans = () =>
  fc
    .record({
      factors: fc.constantFrom([1, 1, 1], [1, 0.75, 0.5], [1, 0.75, 0.5], [0.5, 1, 1]),
      resources: fc.tuple(resource("money"), resource("crews")),
      projects: fc.array(project, { minLength: IDS.length, maxLength: IDS.length }),
      interactions: fc.array(interaction, { maxLength: 2 }),
      rules: fc.array(rule, { maxLength: 3 }),
    })
    .map(({ factors, projects, ...rest }) =>
      caseOf({
        ...rest,
        periods: PERIODS.map((id, index) => ({ id, factor: factors[index] })),
        projects: projects.map((each, index) => ({ id: IDS[index], ...each })),
      }),
    );

export interface EnumeratedPlan {
  /** By selected project: the position of its start. */
  starts: Map<string, number>;
  value: number;
  cost: number;
  delay: number;
  /** By resource, then by period. */
  spend: Record<string, number[]>;
  allowed: boolean;
}

const add = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const lengthOf = ({ phasing }): number => phasing?.money.length ?? 1;

function startsOf(project): number[] {
  const { earliest, latest } = project.start ?? (project.ongoing ? { latest: "y1" } : {});
  return [0, 1, 2].filter(
    (at) => PERIODS[at]! >= (earliest ?? "y1") && PERIODS[at]! <= (latest ?? "y3") && at + lengthOf(project) <= 3,
  );
}

/** `scale` multiplies the money's budgets. */
export function assess(theCase, starts: Map<string, number>, scale = 1): EnumeratedPlan {
  const { periods, resources, projects, interactions, rules } = theCase;
  const byId = new Map<string, any>(projects.map((each) => [each.id, each]));
  const spend = { money: [0, 0, 0], crews: [0, 0, 0] };
  let [value, salvage, cold] = [0, 0, 0];
  const charge = (id: string, at: number, money: number): void => {
    spend.money[at]! += money;
    if (byId.get(id).tags.includes("cold")) cold += money;
  };
  for (const { id, performance, phasing, cost, ongoing } of projects) {
    const at = starts.get(id);
    if (at === undefined) {
      value += ongoing?.performanceIfStopped.v ?? 0;
      salvage += ongoing?.salvage.money ?? 0;
      continue;
    }
    value += performance.v * periods[at].factor;
    phasing?.money.forEach((money, offset) => charge(id, at + offset, money));
    spend.crews[at] += cost.crews;
  }
  for (const { projects: members, value: added, effects } of interactions) {
    if (!members.every((id) => starts.has(id))) continue;
    const at = Math.max(...members.map((id) => starts.get(id)));
    value += added * periods[at].factor;
    charge(effects[0].project, at, effects[0].cost.money);
  }
  const totalOf = ({ budget, budgetByPeriod }): number => budget ?? add(Object.values(budgetByPeriod));
  const fits = (each): boolean => {
    const [times, freed] = each.id === "money" ? [scale, salvage] : [1, 0];
    if (add(spend[each.id]) > totalOf(each) * times + freed + 1e-11) return false;
    let left = freed;
    return PERIODS.every((id, at) => {
      if (each.budgetByPeriod === undefined) return true;
      left = (each.carryOver || at === 0 ? left : 0) + each.budgetByPeriod[id] * times - spend[each.id][at];
      return left >= -1e-11;
    });
  };
  const holds = ({ kind, project, needs, any, timing, projects: set, min = -Infinity, max = Infinity }): boolean => {
    if (kind === "requires") {
      const at = starts.get(project);
      const ready = (need: string): boolean =>
        starts.has(need) &&
        (!timing || starts.get(need)! + (timing === "finish" ? lengthOf(byId.get(need)) : 0) <= at!);
      return at === undefined || (any ? needs.some(ready) : needs.every(ready));
    }
    const count = set?.filter((id) => starts.has(id)).length;
    if (kind === "count") return min <= count && count <= max;
    const available = totalOf(resources[0]) * scale + salvage;
    return Number.isFinite(min) ? cold >= min * available - 1e-11 : cold <= max * available + 1e-11;
  };
  const allowed = resources.every(fits) && rules.every(holds);
  return { starts, value, cost: add(spend.money) - salvage, delay: add([...starts.values()]), spend, allowed };
}

/** Every allowed plan: the most valuable first, then the cheapest, then the earliest. */
export function allPlans(theCase, scale = 1): EnumeratedPlan[] {
  let choices: [string, number][][] = [[]];
  for (const project of theCase.projects) {
    choices = choices.flatMap((rest) => [rest, ...startsOf(project).map((at) => [...rest, [project.id, at]] as any)]);
  }
  return choices
    .map((choice) => assess(theCase, new Map(choice), scale))
    .filter(({ allowed }) => allowed)
    .sort((one, other) => other.value - one.value || one.cost - other.cost || one.delay - other.delay);
}

export const positionsOf = (starts: Record<string, string>): Map<string, number> =>
  new Map(Object.entries(starts).map(([id, period]) => [id, PERIODS.indexOf(period)]));
