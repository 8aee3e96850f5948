import { LIMITS } from "../../../model/index.js";
import { type Definition, JUST_STARTED, type Resource } from "../editing/definition.js";
import { amountIn, withAmount } from "../editing/figures.js";
import { same } from "../editing/merge.js";
import { readNumber, Unreadable, writeNumber } from "../fields/numbers.js";
import { type Column, named, showFigure } from "./column.js";
import { concernColumn } from "./concern-column.js";

export const NAME: Column = {
  key: "name",
  title: "Name",
  width: 250,
  text: ({ name }) => name,
  write(project, text) {
    if (text.trim() === "") throw new Unreadable("A project needs a name.");
    if (text.length > LIMITS.nameLength) throw new Unreadable("That name is too long.");
    return { ...project, name: text.trim() };
  },
};

const TAGS: Column = {
  key: "tags",
  title: "Tags",
  width: 160,
  text: ({ tags }) => tags.join("; "),
  write(project, text) {
    // A tag from a file may hold a comma, and must survive an edit of its neighbours.
    const parts = text.split(";").flatMap((part) => (project.tags.includes(part.trim()) ? part : part.split(",")));
    return { ...project, tags: [...new Set(parts.map((tag) => tag.trim()).filter((tag) => tag !== ""))] };
  },
};

const [CANDIDATE, UNDER_WAY] = [{ name: "Candidate" }, { name: "Under way" }];

const STATUS: Column = {
  key: "status",
  title: "Status",
  width: 120,
  choices: [CANDIDATE.name, UNDER_WAY.name],
  text: ({ ongoing }) => (ongoing === null ? CANDIDATE : UNDER_WAY).name,
  write(project, text) {
    const ongoing = project.ongoing ?? JUST_STARTED;
    if (named([CANDIDATE, UNDER_WAY], text) === UNDER_WAY) return { ...project, ongoing };
    if (same(ongoing, JUST_STARTED)) return { ...project, ongoing: null };
    throw new Unreadable("That would delete its figures for stopping. Open the project to do so.");
  },
};

function amountLooks({ id, name, unit }: Resource, role: string): Omit<Column, "text" | "write"> {
  const note = [role !== name && role, unit].filter(Boolean).join(", ") || undefined;
  return { key: `${role} ${id}`, title: name, note, width: 160, numeric: true, blank: "none" };
}

export function costColumn(resource: Resource): Column {
  const { id } = resource;
  return {
    ...amountLooks(resource, "Cost"),
    text: ({ cost }) => writeNumber(amountIn(cost, id)),
    shown: ({ cost }) => showFigure(amountIn(cost, id)),
    write: (project, text, mark) => ({ ...project, cost: withAmount(project.cost, id, readNumber(text, mark)) }),
  };
}

function salvageColumn(resource: Resource): Column {
  const { id } = resource;
  return {
    ...amountLooks(resource, "Freed if stopped"),
    text: ({ ongoing }) => writeNumber(ongoing && amountIn(ongoing.salvage, id)),
    shown: ({ ongoing }) => (ongoing === null ? "–" : showFigure(amountIn(ongoing.salvage, id))),
    write({ ongoing, ...project }, text, mark) {
      if (ongoing === null) throw new Unreadable("Only a project that is under way can be stopped.");
      return { ...project, ongoing: { ...ongoing, salvage: withAmount(ongoing.salvage, id, readNumber(text, mark)) } };
    },
  };
}

export function columnsOf({ resources, concerns }: Pick<Definition, "resources" | "concerns">): Column[] {
  const [costs, salvages] = [resources.map(costColumn), resources.map(salvageColumn)];
  return [NAME, ...costs, ...concerns.map(concernColumn), TAGS, STATUS, ...salvages];
}
