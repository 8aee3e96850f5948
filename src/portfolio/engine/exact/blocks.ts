import { range } from "../model/arithmetic.js";
import { groupBy } from "../../../utils/index.js";
import type { Limit } from "../model/limit.js";
import { isLocal, membersOf, type Model, scopeOf } from "../model/model.js";

/** Every way to choose within a block is tried, so larger ones are left alone. */
const MOST_ITEMS = 8;

/** Items that products and local limits tie together. They meet all other items only in the global limits. */
export interface Block {
  /** In an order that is the same for every copy of the block. */
  items: number[];
  /** Those of its items and its products. */
  columns: number[];
  limits: Limit[];
}

/** By item: one item that stands for all those it is tied to, directly or through others. */
function leadersOf(items: number, ties: number[][]): number[] {
  const next = range(items);
  function leaderOf(item: number): number {
    let leader = item;
    while (next[leader] !== leader) {
      next[leader] = next[next[leader]!]!;
      leader = next[leader]!;
    }
    return leader;
  }
  for (const tied of ties) for (const item of tied) next[leaderOf(item)] = leaderOf(tied[0]!);
  return range(items).map(leaderOf);
}

/** By column, as text: its value and its weight in each global limit. */
function traitsOf({ values, limits }: Model, locals: Set<Limit>): string[] {
  const traits = values.map(String);
  limits.forEach((limit, row) => {
    if (!locals.has(limit)) limit.columns.forEach((column, at) => (traits[column] += ` ${row}:${limit.weights[at]}`));
  });
  return traits;
}

function blocksOf(model: Model, locals: Set<Limit>, traits: string[]): Block[] {
  const scopes = [...locals].map((limit) => scopeOf(model, limit));
  const leaders = leadersOf(model.items, [...model.products, ...scopes]);
  const leaderOf = (column: number): string => String(leaders[membersOf(model, column)[0]!]);
  const byTraits = (a: number, b: number): number => Number(traits[a]! > traits[b]!) - Number(traits[a]! < traits[b]!);
  const limitsByLeader = groupBy(locals, ({ columns }) => leaderOf(columns[0]!));
  return [...groupBy(range(model.values.length), leaderOf)].map(([leader, columns]) => ({
    items: columns.filter((column) => column < model.items).sort(byTraits),
    columns,
    limits: limitsByLeader.get(leader) ?? [],
  }));
}

/** All that there is to know of a block, with its items named by their places in it. */
function describe(model: Model, block: Block, traits: string[]): string {
  function nameOf(column: number): string {
    const places = membersOf(model, column).map((item) => block.items.indexOf(item));
    return places.sort().join("×");
  }
  const columnLines = block.columns.map((column) => `${nameOf(column)} = ${traits[column]}`);
  const limitLines = block.limits.map(({ columns, weights, max }) => {
    const terms = columns.map((column, at) => `${nameOf(column)}:${weights[at]}`);
    return `${terms.sort().join()} ≤ ${max}`;
  });
  return [...columnLines, ...limitLines].sort().join("\n");
}

/** The sets of two or more small blocks that are the same in every respect. The model has been reduced. */
export function identicalBlocks(model: Model): Block[][] {
  const locals = new Set(model.limits.filter((limit) => isLocal(model, limit)));
  const traits = traitsOf(model, locals);
  const small = blocksOf(model, locals, traits).filter(({ items }) => items.length <= MOST_ITEMS);
  const alike = groupBy(small, (block) => describe(model, block, traits));
  return [...alike.values()].filter((copies) => copies.length > 1);
}
