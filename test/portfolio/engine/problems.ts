import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect } from "vitest";
import type { Exact, SelectionProblem, SelectionRow, Terms } from "../../../src/portfolio/engine/index.js";

const Wide = Decimal.clone({ precision: 400 });

export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const fraction = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const between = (low: number, high: number) => low + Math.floor(fraction() * (high - low + 1));
  return { fraction, between, oneOf: <T>(choices: T[]) => choices[between(0, choices.length - 1)] };
}
type Random = ReturnType<typeof seeded>;

export const upTo = (length: number) => Array.from({ length }, (_, index) => index);

const COSTS: ((random: Random) => Exact)[] = [
  ({ between }) => between(0, 9),
  ({ between }) => between(1, 9) / 10,
  ({ between }) => between(-30, 300),
  ({ between }) => between(1, 50_000),
  ({ between }) => between(1e6, 1e8),
  ({ between }) => between(1e9, 1e11),
  ({ between, oneOf }) => oneOf([1e11, 2e11]) + between(0, 5),
  ({ between }) => between(1, 10) * 10 ** between(0, 16),
  ({ between }) => new Wide(between(1, 1e15)).times(1000).plus(between(0, 99) / 100),
];

const VALUES: ((random: Random) => number)[] = [
  ({ between }) => between(-1, 3),
  ({ between }) => between(-300, 2000) / 1000,
  ({ between }) => between(0, 6) / 7,
  ({ fraction }) => fraction() - 0.2,
  ({ fraction }) => (fraction() - 0.2) * 1e-12,
  ({ fraction }) => (fraction() - 0.2) * 1e17,
  ({ between }) => between(1, 3) + between(0, 9) * 1e-9,
  ({ between }) => 1e11 + between(0, 9),
  ({ between, fraction }) => (between(0, 7) === 0 ? -1e13 : fraction()),
  ({ between, fraction }) => fraction() * 10 ** between(-4, 4),
  () => 0,
];

function isOn(problem: SelectionProblem, chosen: number[]) {
  const picked = new Set(chosen);
  return (column: number) =>
    column < problem.items ? picked.has(column) : problem.products[column - problem.items].every((i) => picked.has(i));
}

export function sumOf(problem: SelectionProblem, terms: Terms<Exact>, chosen: number[], on = isOn(problem, chosen)) {
  return terms.reduce((sum, [column, coefficient]) => (on(column) ? sum.plus(coefficient) : sum), new Wide(0));
}

export function isAllowed(problem: SelectionProblem, chosen: number[]) {
  const on = isOn(problem, chosen);
  if (!(problem.fixedIn ?? []).every(on) || (problem.fixedOut ?? []).some(on)) return false;
  return problem.rows.every(({ terms, min = -Infinity, max = Infinity }) => {
    const sum = sumOf(problem, terms, chosen, on);
    return sum.gte(min) && sum.lte(max);
  });
}

/** Awkward numbers of every kind, with bounds that some selection meets exactly or misses by one unit. */
export function randomProblem(seed: number, { most = 9, least = most >> 1, plain = false } = {}): SelectionProblem {
  const random = seeded(seed);
  const { between, oneOf } = random;
  const items = between(least, most);
  const [cost, value] = [oneOf(COSTS), oneOf(VALUES)];
  const group = (size: number) => {
    const first = between(0, items - 1);
    return [...new Set([first, (first + 1) % items, ...upTo(size - 2).map(() => (first + between(2, most)) % items)])];
  };
  const products = upTo(plain ? 0 : between(0, items)).map(() => group(between(2, 4)).slice(-between(2, 3)));
  const columns = upTo(items + products.length);
  const problem = {
    items,
    products,
    objective: {
      terms: columns.map((column) => [column, value(random) * (column < items ? 1 : oneOf([1, -1]))] as const),
      constant: oneOf([0, 0, value(random)]),
    },
    rows: [] as SelectionRow[],
    fixedIn: between(0, 5) === 0 ? [between(0, items - 1)] : [],
    fixedOut: between(0, 5) === 0 ? [between(0, items - 1)] : [],
  };
  const witness = upTo(items).filter(() => between(0, 1));
  const spend = (share: number) =>
    columns.flatMap((column): [number, Exact][] => {
      if (random.fraction() > (column < items ? share : share / 2)) return [];
      return [[column, column < items ? cost(random) : new Wide(cost(random)).times(oneOf([-0.25, 1]))]];
    });
  const edge = (terms: Terms<Exact>) => sumOf(problem, terms, witness).plus(oneOf([0, 0, -1, 1, -0.01]));
  const rowKinds: (() => SelectionRow)[] = [
    (terms = spend(1)) => ({ terms, max: edge(terms) }),
    (terms = spend(0.5)) => ({ terms, min: edge(terms) }),
    (terms = spend(0.5)) => ({ terms, min: edge(terms).times(oneOf([0.5, 1])), max: edge(terms) }),
    () => ({ terms: group(3).map((item) => [item, 1]), ...oneOf([{ max: 1 }, { min: 1 }, { min: 1, max: 2 }]) }),
    () => ({ terms: group(2).map((item, at) => [item, at ? -1 : 1]), max: 0 }),
  ];
  problem.rows = [rowKinds[0](), ...upTo(plain ? 0 : between(0, 4)).map(() => oneOf(rowKinds)())];
  return problem;
}

/**
 * Copies of a block of up to three items, with a product and a rule, under a budget and a minimum. One copy in three
 * differs from the rest in a single respect.
 */
export function nearCopies(seed: number, items = 10): SelectionProblem {
  const random = seeded(seed);
  const { between, oneOf } = random;
  const [cost, value] = [oneOf(COSTS), oneOf(VALUES)];
  const size = between(1, 3);
  const draw = () => ({
    values: upTo(size + 1).map(() => value(random)),
    costs: upTo(size + 1).map(() => cost(random)),
    tagged: upTo(size + 1).map(() => between(0, 3) > 0),
    pair: oneOf([0, size - 2]),
    signs: upTo(size).map(() => oneOf([1, 1, -1])),
    bounds: oneOf([{}, { max: 0 }, { max: 1 }, { min: 1 }, { min: 1, max: 1 }]),
  });
  const usual = draw();
  const blocks = upTo(Math.ceil((items - 1) / size)).map(() => {
    const respect = oneOf(Object.keys(usual));
    return between(0, 2) > 0 ? usual : { ...usual, [respect]: draw()[respect] };
  });
  const all = size * blocks.length;
  const columns = blocks.flatMap((block, copy) =>
    upTo(size > 1 ? size + 1 : 1).map((at) => ({ block, at, column: at < size ? copy * size + at : all + copy })),
  );
  const spend = (some = columns) => some.map(({ block, at, column }) => [column, block.costs[at]] as const);
  const problem = {
    items: all,
    products: size > 1 ? blocks.map(({ pair }, copy) => [copy * size + pair, copy * size + pair + 1]) : [],
    objective: { terms: columns.map(({ block, at, column }) => [column, block.values[at]] as const), constant: 0 },
    rows: [] as SelectionRow[],
  };
  const witness = upTo(all).filter(() => between(0, 1));
  const [budget, share] = [spend(), spend(columns.filter(({ block, at }) => block.tagged[at]))];
  const rules = blocks.map(({ signs, bounds }, copy): SelectionRow => {
    return { terms: signs.map((sign, at) => [copy * size + at, sign]), ...bounds };
  });
  problem.rows = [
    { terms: budget, max: sumOf(problem, budget, witness).minus(between(0, 1)) },
    { terms: share, min: sumOf(problem, share, witness).times(oneOf([0, 0.5, 1])) },
    ...(size > 1 ? rules : []),
  ];
  return problem;
}

export const costOf = (problem: SelectionProblem) => problem.rows[0].terms;

/** By trying every selection: the best value, the least cost that it can be had for, and how near counts as equal. */
export function enumerate(problem: SelectionProblem) {
  const all = upTo(2 ** problem.items)
    .map((bits) => upTo(problem.items).filter((item) => (bits >> item) & 1))
    .filter((chosen) => isAllowed(problem, chosen))
    .map((chosen) => ({ chosen, value: sumOf(problem, problem.objective.terms, chosen).toNumber() }))
    .sort((a, b) => b.value - a.value);
  if (all.length === 0) return undefined;
  const sizes = problem.objective.terms.map(([column, value]) => [column, Math.abs(value)] as const);
  const size = sumOf(problem, sizes, all[0].chosen).toNumber();
  const ties = all.filter(({ value }) => value >= all[0].value - 1e-15 * size);
  const cost = Wide.min(...ties.map(({ chosen }) => sumOf(problem, costOf(problem), chosen)));
  return { all, value: all[0].value, cost, tolerance: 2e-13 * size };
}

export type Enumerated = ReturnType<typeof enumerate>;

/** Checks a selection that claims to be best, or the claim that there is none. */
export function expectBest(problem: SelectionProblem, best: Enumerated, chosen: number[] | undefined) {
  expect(chosen === undefined).toBe(best === undefined);
  if (!chosen || !best) return;
  expect(isAllowed(problem, chosen)).toBe(true);
  const value = sumOf(problem, problem.objective.terms, chosen).toNumber();
  expect(value).toBeGreaterThanOrEqual(best.value - best.tolerance);
}

/** Runs a check on the problems of so many seeds. A failure names its seed. */
export function forSeeds(count: number, check: (seed: number) => void | Promise<void>) {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => void (await check(seed)));
  return fc.assert(property, { seed: 1, numRuns: count, endOnFailure: true });
}

/** One budget and no products. */
export function knapsack(values: number[], costs: Exact[], budget: Exact): SelectionProblem {
  const rows = [{ terms: [...costs.entries()], max: budget }];
  return { items: values.length, products: [], objective: { terms: [...values.entries()], constant: 0 }, rows };
}
