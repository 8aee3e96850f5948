import { type ById, lookup } from "./by-id.js";

export type Path = readonly PropertyKey[];

/** Collects a problem at a path below the thing being checked. */
export type Report = (path: Path, message: string) => void;

export const quote = (text: string): string => JSON.stringify(text);

/** Writes a path as people can find it: an item of a list goes by its id where it has one, else by its index. */
export function placeOf(root: unknown, path: Path): string {
  let place = "";
  let value = root;
  for (const key of path) {
    value = childOf(value, String(key));
    const id = childOf(value, "id");
    if (typeof key === "number") place += `[${typeof id === "string" && id !== "" ? quote(id) : key}]`;
    else if (/^[A-Za-z_]\w*$/.test(String(key))) place += place === "" ? String(key) : `.${String(key)}`;
    else place += `[${quote(String(key))}]`;
  }
  return place;
}

export function childOf(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? lookup(value as ById<unknown>, key) : undefined;
}
