import type { SelectionProblem } from "../problem.js";
import type { Inequality } from "./limit.js";
import { effects, type Formulation } from "./model.js";

/** y ≤ x for each member x. */
const upperLinks = (product: number, members: readonly number[]): Inequality[] =>
  members.map((item) => ({ columns: [product, item], weights: [1, -1], max: 0 }));

/** y ≥ Σx − (members − 1). */
const lowerLink = (product: number, members: readonly number[]): Inequality => ({
  columns: [product, ...members],
  weights: [-1, ...members.map(() => 1)],
  max: members.length - 1,
});

/** The linear rows that tie each product's column to its members. */
export const allLinks = ({ items, products }: Pick<SelectionProblem, "items" | "products">): Inequality[] =>
  products.flatMap((members, at) => [...upperLinks(items + at, members), lowerLink(items + at, members)]);

/** A product that can do no good needs nothing to hold it down, and one that can do no harm nothing to hold it up. */
export function neededLinks(formulation: Formulation): Inequality[] {
  const { helps, harms } = effects(formulation);
  const links: Inequality[] = [];
  formulation.products.forEach((members, product) => {
    const column = formulation.items + product;
    if (helps[column]) links.push(...upperLinks(column, members));
    if (harms[column]) links.push(lowerLink(column, members));
  });
  return links;
}
