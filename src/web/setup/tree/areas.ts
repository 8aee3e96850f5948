import type { Area } from "../editing/definition.js";

/** Areas in the order of the tree, each named with its path. `without` leaves out an area and all inside it. */
export function areaChoices(areas: Area[], without?: string): { id: string; name: string }[] {
  const inside = (parent: string | null, path: string): { id: string; name: string }[] =>
    areas
      .filter((area) => area.parent === parent && area.id !== without)
      .flatMap(({ id, name }) => [{ id, name: path + name }, ...inside(id, `${path}${name} › `)]);
  return inside(null, "");
}
