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
import { withReassignment } from "./assignment/reassign.js";
import { historyAction, type WordedAction } from "./history/actions.js";
import type { FieldChange, ItemsParams, ValueChange } from "./history/messages.js";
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
    const history = describeEdit(definition, edit);
    if (history.length === 0) return { changes: [], history: [] };
    return {
      changes: withReassignment(current, [{ kind: "edited", edit }, ...outdatedScores(current, edit)]),
      history,
    };
  });
}

function describeEdit(definition: CaseDefinition, edit: CaseEdit): WordedAction[] {
  const { periods = [] } = definition;
  const changed = (["name", "description", "discountRate"] as const).filter(
    (field) => edit[field] !== undefined && edit[field] !== definition[field],
  );
  return [
    ...changed.map((field) =>
      historyAction("CASE_DETAIL_CHANGED", { field, ...valueChange(definition[field], edit[field]) }),
    ),
    ...(isDeepStrictEqual(edit.periods ?? periods, periods)
      ? []
      : [historyAction("CASE_DETAIL_CHANGED", { field: "periods" })]),
    ...(edit.uncertainty === undefined || isDeepStrictEqual(edit.uncertainty.weights, definition.uncertainty?.weights)
      ? []
      : [historyAction("CASE_DETAIL_CHANGED", { field: "uncertainty" })]),
    ...CASE_LISTS.flatMap((list) => describeList(list, definition, edit)),
  ];
}

type Item = { id: string; name?: string };

function describeList(list: CaseList, definition: CaseDefinition, edit: CaseEdit): WordedAction[] {
  const before = indexById<Item>(definition[list]);
  const named = (item: Item): { name: string } => ({ name: item.name ?? item.id });
  const saved: Item[] = edit.save?.[list] ?? [];
  const changed = saved.flatMap((item) => {
    const old = before.get(item.id);
    const fields = old === undefined ? [] : changedFields(definition, old, item);
    return fields.length === 0 ? [] : [{ ...named(item), fields }];
  });
  const added = saved.filter(({ id }) => !before.has(id)).map(named);
  const removed = (edit.remove?.[list] ?? []).map((id) => named(before.get(id) ?? { id }));
  const actions = (
    code: "ITEMS_ADDED" | "ITEMS_CHANGED" | "ITEMS_REMOVED",
    items: ItemsParams["items"],
  ): WordedAction[] =>
    items.length === 0
      ? []
      : [historyAction(code, { list, count: items.length, items: items.slice(0, NAMED_IN_HISTORY) })];
  return [...actions("ITEMS_ADDED", added), ...actions("ITEMS_CHANGED", changed), ...actions("ITEMS_REMOVED", removed)];
}

type Fields = Record<string, unknown>;

function changedFields({ resources, concerns }: CaseDefinition, before: Item, after: Item): FieldChange[] {
  // Through JSON, so that a key set to undefined equals one left out.
  const [old = {}, next = {}] = JSON.parse(JSON.stringify([before, after])) as Fields[];
  const columnsOf: Record<string, Named[] | undefined> = { cost: resources, performance: concerns };
  return differences(old, next).flatMap(([field, was, is]) => {
    const columns = columnsOf[field];
    if (columns === undefined) return { field, ...valueChange(was, is) };
    const nameOf = (id: string): string => columns.find((column) => column.id === id)?.name ?? id;
    return differences(was as Fields, is as Fields).map(([id, from, to]) => ({
      field,
      column: nameOf(id),
      ...valueChange(from, to),
    }));
  });
}

function differences(before: Fields, after: Fields): [key: string, before: unknown, after: unknown][] {
  return Object.keys({ ...before, ...after })
    .filter((key) => !isDeepStrictEqual(lookup(before, key), lookup(after, key)))
    .map((key) => [key, lookup(before, key), lookup(after, key)]);
}

function valueChange(from: unknown, to: unknown): ValueChange {
  return typeof from === "number" && typeof to === "number" ? { from, to } : {};
}
