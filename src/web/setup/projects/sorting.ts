import type { Project } from "../editing/definition.js";
import type { Column } from "./column.js";

export interface Sort {
  /** Of the column. */
  key: string;
  direction: "ascending" | "descending";
}

const collator = new Intl.Collator("en", { numeric: true });

/** What a click on a heading does: ascending, then descending, then the case's own order. */
export function nextSort(sort: Sort | undefined, { key }: Column): Sort | undefined {
  if (sort?.key !== key) return { key, direction: "ascending" };
  return sort.direction === "ascending" ? { key, direction: "descending" } : undefined;
}

/** The figure in a cell of a numeric column, if it holds one. */
export function figureIn(project: Project, column: Column): number | undefined {
  const text = column.numeric ? column.text(project) : "";
  return text === "" || Number.isNaN(Number(text)) ? undefined : Number(text);
}

function sortValue(project: Project, column: Column): number | string | undefined {
  if (column.numeric) return figureIn(project, column);
  const text = column.text(project);
  return text === "" ? undefined : (column.choices?.indexOf(text) ?? text);
}

/** Levels sort in their own order, best first. Blanks come last either way, and ties keep their order. */
export function sortProjects(projects: Project[], column: Column, direction: Sort["direction"]): Project[] {
  const sign = direction === "ascending" ? 1 : -1;
  return projects
    .map((project) => ({ project, value: sortValue(project, column) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)));
    })
    .map(({ project }) => project);
}
