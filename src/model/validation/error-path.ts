import { type ById, lookup, quoteId } from "../../utils/index.js";

export type Path = readonly PropertyKey[];

/** Collects a problem at a path below the thing being checked. */
export type ReportProblem = (path: Path, message: string) => void;

/** For example `projects["x1"].cost`: an item of a list is named by its id where it has one, else by its index. */
export function formatPath(root: unknown, path: Path): string {
  let place = "";
  let value = root;
  for (const key of path) {
    value = getProperty(value, String(key));
    const id = getProperty(value, "id");
    if (typeof key === "number") place += `[${typeof id === "string" && id !== "" ? quoteId(id) : key}]`;
    else if (/^[A-Za-z_]\w*$/.test(String(key))) place += place === "" ? String(key) : `.${String(key)}`;
    else place += `[${quoteId(String(key))}]`;
  }
  return place;
}

export function getProperty(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? lookup(value as ById<unknown>, key) : undefined;
}
