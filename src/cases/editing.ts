import { isDeepStrictEqual } from "node:util";
import {
  BirnamError,
  CASE_LISTS,
  type CaseDefinition,
  type CaseEdit,
  type CaseList,
  type Named,
  parseEdit,
} from "../model/index.js";
import { outdatedScores } from "./reconciling/scores.js";
import { indexById, lookup } from "../utils/index.js";
import type { CaseView } from "./view.js";

const NAMED_IN_HISTORY = 8;

/** Applies an edit whole or not at all. `version` is the one that the editor was looking at. */
export function editCase(view: CaseView, version: number, input: unknown): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const { definition, version: latest } = current.state;
    if (version !== latest) {
      throw new BirnamError(
        "VERSION_CONFLICT",
        `Someone else changed the case: it is at version ${latest}, not ${version}. Look at it again, then repeat your edit.`,
      );
    }
    const edit = parseEdit(definition, input);
    const summaries = describeEdit(definition, edit);
    if (summaries.length === 0) return { changes: [], deeds: [] };
    return {
      changes: [{ kind: "edited", edit }, ...outdatedScores(current, edit)],
      deeds: summaries.map((summary) => ({ kind: "case", summary })),
    };
  });
}

function describeEdit(definition: CaseDefinition, edit: CaseEdit): string[] {
  const details = { name: "name", description: "description", discountRate: "discount rate" } as const;
  const changed = (Object.keys(details) as (keyof typeof details)[]).filter(
    (key) => edit[key] !== undefined && edit[key] !== definition[key],
  );
  return [
    ...changed.map((key) => `Changed the case's ${describeChange(details[key], definition[key], edit[key])}.`),
    ...CASE_LISTS.flatMap((list) => describeList(list, definition, edit)),
  ];
}

type Item = { id: string; name?: string };

function describeList(list: CaseList, definition: CaseDefinition, edit: CaseEdit): string[] {
  const before = indexById<Item>(definition[list]);
  const label = (item: Item): string => `“${item.name ?? item.id}”`;
  const saved: Item[] = edit.save?.[list] ?? [];
  const changed = saved.flatMap((item) => {
    const old = before.get(item.id);
    const fields = old === undefined ? [] : changedFields(definition, old, item);
    return fields.length === 0 ? [] : [`${label(item)} (${fields.join(", ")})`];
  });
  const added = saved.filter(({ id }) => !before.has(id)).map(label);
  const removed = (edit.remove?.[list] ?? []).map((id) => label(before.get(id) ?? { id }));
  return Object.entries({ Added: added, Changed: changed, Removed: removed }).flatMap(([verb, items]) => {
    if (items.length === 0) return [];
    const subject = items.length === 1 ? `the ${list.slice(0, -1)}` : `${items.length} ${list}:`;
    const rest = items.length > NAMED_IN_HISTORY ? ` and ${items.length - NAMED_IN_HISTORY} more` : "";
    return [`${verb} ${subject} ${items.slice(0, NAMED_IN_HISTORY).join(", ")}${rest}.`];
  });
}

type Fields = Record<string, unknown>;

function changedFields({ resources, concerns }: CaseDefinition, before: Item, after: Item): string[] {
  // Through JSON, so that a key set to undefined equals one left out.
  const [old = {}, next = {}] = JSON.parse(JSON.stringify([before, after])) as Fields[];
  const columnsOf: Record<string, Named[] | undefined> = { cost: resources, performance: concerns };
  return differences(old, next).flatMap(([field, was, is]) => {
    const columns = columnsOf[field];
    if (columns === undefined) return describeChange(field, was, is);
    const nameOf = (id: string): string => columns.find((column) => column.id === id)?.name ?? id;
    return differences(was as Fields, is as Fields).map(([id, from, to]) => describeChange(nameOf(id), from, to));
  });
}

function differences(before: Fields, after: Fields): [key: string, before: unknown, after: unknown][] {
  return Object.keys({ ...before, ...after })
    .filter((key) => !isDeepStrictEqual(lookup(before, key), lookup(after, key)))
    .map((key) => [key, lookup(before, key), lookup(after, key)]);
}

function describeChange(field: string, before: unknown, after: unknown): string {
  return typeof before === "number" && typeof after === "number" ? `${field} from ${before} to ${after}` : field;
}
