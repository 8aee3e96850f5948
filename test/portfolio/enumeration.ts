import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { parseCase } from "../../src/model/index.js";

export const near = (value: number) => expect.closeTo(value, 9);

export const caseOf = (parts): any =>
  parseCase({
    format: "birnam-case",
    version: 1,
    name: "Test",
    resources: [{ id: "money", budget: 10 }],
    concerns: [{ id: "v", kind: "direct" }],
    ...parts,
  });

export const exampleCase = (name: string): any =>
  parseCase(JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), "utf8")));

/** Projects on the one concern `v`, each written `id: [cost, value, other keys?]`. */
export const projectsOf = (projects: Record<string, [number, number, object?]>): object[] =>
  Object.entries(projects).map(([id, [money, v, rest]]) => ({ id, cost: { money }, performance: { v }, ...rest }));

const CONCERNS = ["a", "b", "c"];
const IDS = ["p0", "p1", "__proto__", "a.b", "p4", "p5", "p6"];

const tenths = (min: number, max: number) => fc.integer({ min, max }).map((count) => count / 10);
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const amounts = (min: number, max: number) =>
  fc.record({ money: tenths(min, max), crews: tenths(Math.min(min, 0), 9) });
const scores = fc.record({ a: tenths(-3, 9), b: tenths(-3, 9), c: tenths(-3, 9) });
const some = (minLength: number) => fc.shuffledSubarray(IDS, { minLength, maxLength: 3 });

const project = fc.record({
  tags: fc.subarray(["cold"]),
  cost: amounts(0, 30),
  performance: scores,
  ongoing: fc.oneof(
    { weight: 3, arbitrary: fc.constant(undefined) },
    { weight: 1, arbitrary: fc.record({ salvage: amounts(0, 12), performanceIfStopped: scores }) },
  ),
});

const interaction = fc
  .tuple(some(2), tenths(-5, 5), amounts(-4, 4), scores)
  .map(([projects, value, cost, performance]) => ({
    projects,
    value,
    effects: [{ project: projects[0], cost, performance }],
  }));

const rule = fc.oneof(
  some(2).map(([project, ...needs]) => ({ kind: "requires", project, needs })),
  some(2).map((projects) => ({ kind: "count", projects, max: 1 })),
  fc.record({ kind: fc.constant("count"), projects: some(2), min: fc.integer({ min: 1, max: 2 }) }),
  fc
    .tuple(fc.constantFrom("min", "max"), tenths(0, 6))
    .map(([end, share]) => ({ kind: "share", tag: "cold", resource: "money", [end]: share })),
);

/** Small cases with every kind of rule. All their numbers are tenths, so ties are common and can be checked exactly. */
export const smallCases = (budgets = { money: tenths(10, 80), crews: tenths(10, 40) }) =>
  fc
    .record({
      ...budgets,
      projects: fc.array(project, { minLength: IDS.length, maxLength: IDS.length }),
      interactions: fc.array(interaction, { maxLength: 3 }),
      rules: fc.array(rule, { maxLength: 4 }),
      weights: fc.record({ a: tenths(1, 4), b: tenths(1, 4), c: tenths(1, 4) }),
      least: maybe(tenths(-3, 0)),
    })
    .map(({ money, crews, projects, interactions, rules, weights, least }) =>
      caseOf({
        resources: [
          { id: "money", budget: money },
          { id: "crews", budget: crews },
        ],
        areas: [{ id: "ab" }],
        concerns: CONCERNS.map((id) => ({
          id,
          kind: "direct",
          ...(id === "c" ? { screening: { min: least } } : { area: "ab" }),
        })),
        projects: projects.map((each, index) => ({ id: IDS[index], ...each })),
        interactions,
        rules,
        agreed: { scores: { weights } },
      }),
    );

export const tightCases = smallCases({ money: tenths(-5, 15), crews: tenths(0, 12) });

export const check = <T>(cases: fc.Arbitrary<T>, numRuns: number, test: (value: T) => Promise<void>) =>
  fc.assert(fc.asyncProperty(cases, test), { numRuns, seed: 2021, endOnFailure: true });

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const rounded = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;

export function weightsOf(theCase): Record<string, number> {
  const given = theCase.agreed.scores.weights;
  return Object.fromEntries(CONCERNS.map((id) => [id, given[id] / sum(Object.values(given))]));
}

export interface Listed {
  selected: string[];
  value: number;
  cost: number;
  /** Each written `kind:id`. */
  broken: string[];
}

/** Every subset of a small case's projects, worked out straight from the method: the best first, then the cheaper. */
export function enumerate(theCase, whatIf: any = {}, weights = weightsOf(theCase)): Listed[] {
  const worth = (performance): number => sum(CONCERNS.map((id) => weights[id] * (performance[id] ?? 0)));
  const listed = Array.from({ length: 2 ** theCase.projects.length }, (_, bits): Listed => {
    const chosen = theCase.projects.filter((_, index) => bits & (1 << index));
    const has = (id: string): boolean => chosen.some((each) => each.id === id);
    const stopped = theCase.projects.filter(({ id, ongoing }) => ongoing && !has(id));
    const active =
      whatIf.interactions === false ? [] : theCase.interactions.filter(({ projects }) => projects.every(has));
    const effects = active.flatMap((each) => each.effects);
    const freed = (resource: string): number => sum(stopped.map(({ ongoing }) => ongoing.salvage[resource]));
    const available = (resource: string): number =>
      (whatIf.budgets?.find((each) => each.resource === resource)?.amount ??
        theCase.resources.find(({ id }) => id === resource).budget) + freed(resource);
    const spend = (resource: string, among = chosen): number =>
      sum(
        [...among, ...effects.filter(({ project }) => among.some(({ id }) => id === project))].map(
          ({ cost }) => cost[resource],
        ),
      );
    const outside = (amount: number, min = -Infinity, max = Infinity): boolean =>
      amount < min - 1e-9 || amount > max + 1e-9;
    const breaks = (rule): boolean => {
      if (rule.kind === "requires") return has(rule.project) && !rule.needs.every(has);
      if (rule.kind === "count") return outside(rule.projects.filter(has).length, rule.min, rule.max);
      const [min, max] = [rule.min, rule.max].map((share) =>
        share === undefined ? undefined : share * available("money"),
      );
      return outside(
        spend(
          "money",
          chosen.filter(({ tags }) => tags.length > 0),
        ),
        min,
        max,
      );
    };
    const name = (kind: string, items: any[]): string[] => items.map(({ id }) => `${kind}:${id}`);
    return {
      selected: chosen.map(({ id }) => id),
      value:
        sum([...chosen, ...effects].map(({ performance }) => worth(performance))) +
        sum(active.map(({ value }) => value)) +
        sum(stopped.map(({ ongoing }) => worth(ongoing.performanceIfStopped))),
      cost: rounded(spend("money") - freed("money")),
      broken: [
        ...name(
          "budget",
          theCase.resources.filter(({ id }) => outside(spend(id), undefined, available(id))),
        ),
        ...name("rule", theCase.rules.filter(breaks)),
        ...name(
          "screening",
          chosen.filter(({ ongoing, performance }) => !ongoing && performance.c < theCase.concerns[2].screening.min),
        ),
        ...name("no-termination", whatIf.termination === false ? stopped : []),
      ],
    };
  });
  return listed.sort((one, other) => rounded(other.value - one.value) || one.cost - other.cost);
}

export const allowed = (listed: Listed[]): Listed[] => listed.filter(({ broken }) => broken.length === 0);

export const find = (listed: Listed[], selected: string[]): Listed =>
  listed.find(
    (each) => each.selected.length === selected.length && selected.every((id) => each.selected.includes(id)),
  )!;

export const swapped = (selected: string[], { enter, leave }): string[] => [
  ...selected.filter((id) => !leave.includes(id)),
  ...enter,
];

export const keyOf = ({ kind, id }): string => `${kind}:${id}`;
