// The standard (Glover–Woolsey) linearisation of a product y of 0-1 variables x.
// See docs/method/solving.md, "Relaxations".
import type { SelectionProblem } from "../problem.js";
import type { Inequality } from "./constraint.js";
import { effects, type IntegerProgram } from "./binary-program.js";

/** y ≤ x for each member x. */
const upperLinks = (product: number, members: readonly number[]): Inequality[] =>
  members.map((item) => ({ columns: [product, item], weights: [1, -1], max: 0 }));

/** y ≥ Σx − (members − 1). */
const lowerLink = (product: number, members: readonly number[]): Inequality => ({
  columns: [product, ...members],
  weights: [-1, ...members.map(() => 1)],
  max: members.length - 1,
});

/** The linking rows, which make each product's column equal the product of its members. */
export const allLinks = ({ items, products }: Pick<SelectionProblem, "items" | "products">): Inequality[] =>
  products.flatMap((members, at) => [...upperLinks(items + at, members), lowerLink(items + at, members)]);

/** Omits the upper links of a product that never helps, and the lower link of one that never harms. */
export function neededLinks(integerProgram: IntegerProgram): Inequality[] {
  const { helps, harms } = effects(integerProgram);
  const links: Inequality[] = [];
  integerProgram.products.forEach((members, product) => {
    const column = integerProgram.items + product;
    if (helps[column]) links.push(...upperLinks(column, members));
    if (harms[column]) links.push(lowerLink(column, members));
  });
  return links;
}
