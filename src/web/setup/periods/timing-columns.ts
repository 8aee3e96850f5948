import type { Definition, Period, Resource } from "../editing/definition.js";
import { numberToText, parseNumber } from "../fields/parse-numbers.js";
import { type Column, formatFigure, matchByName } from "../projects/column.js";
import { offsetName, spendOf, withSpendAt, withStartLimit } from "./phasing.js";

function startColumn(end: "earliest" | "latest", title: string, periods: Period[]): Column {
  return {
    key: `start ${end}`,
    title,
    width: 130,
    choices: periods.map(({ name }) => name),
    text: ({ start }) => periods.find(({ id }) => id === start?.[end])?.name ?? "",
    write: (project, text) => ({
      ...project,
      ...withStartLimit(project, end, text.trim() === "" ? null : matchByName(periods, text).id),
    }),
  };
}

function spendColumn({ id, name, unit }: Resource, offset: number): Column {
  return {
    key: `phasing ${offset} ${id}`,
    title: unit ? `${name} (${unit})` : name,
    note: `In its ${offsetName(offset)}`,
    width: 130,
    numeric: true,
    totalled: true,
    blank: offset === 0 ? "none" : undefined,
    text: (project) => numberToText(spendOf(project, id)[offset] ?? null),
    display: (project) => formatFigure(spendOf(project, id)[offset] ?? null),
    write: (project, text, mark) => ({ ...project, ...withSpendAt(project, id, offset, parseNumber(text, mark)) }),
  };
}

/** The grid's columns for when a project may start, and for what it spends in each period from its start. */
export function timingColumns({ periods, resources }: Pick<Definition, "periods" | "resources">): Column[] {
  if (periods.length === 0) return [];
  return [
    startColumn("earliest", "Earliest start", periods),
    startColumn("latest", "Latest start", periods),
    ...resources.flatMap((resource) => periods.map((_, offset) => spendColumn(resource, offset))),
  ];
}
