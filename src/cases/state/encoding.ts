import type { Store } from "../../store/index.js";
import { isObject } from "../../utils/index.js";
import type { HistoryEvent } from "../history/actions.js";
import { Codec, hasKeys, isListOf } from "./codec.js";
import { sheetsFromSnapshot, sheetsToSnapshot } from "./sheet-set.js";
import { type CaseState, type Change, emptyState } from "./state.js";
import { CHANGE_FORMATS, changesFormat, historyFormat, type Snapshot, snapshotFormat } from "./stored-formats.js";

type SheetChange = Extract<Change, { kind: "sheet" }>;
type EncodedChange = Exclude<Change, SheetChange> | (Omit<SheetChange, "update"> & { update: string });
type EncodedState = Omit<CaseState, "sheets"> & { sheets: [key: string, update: string][] };

const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

// Copied, since a small Buffer is a view that would keep a whole shared pool alive.
const fromBase64 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "base64"));

const isChange = (data: unknown): data is EncodedChange =>
  isObject(data) && Object.hasOwn(CHANGE_FORMATS, String(data.kind));

const isState = (data: unknown): data is EncodedState =>
  isObject(data) && Object.keys(emptyState("")).every((key) => key in data);

const changesCodec = new Codec<Change[], EncodedChange[]>("changes", changesFormat, isListOf(isChange), (changes) =>
  changes.map((change) => (change.kind === "sheet" ? { ...change, update: toBase64(change.update) } : change)),
);

const snapshotCodec = new Codec<Snapshot, EncodedState>("snapshot", snapshotFormat, isState, (snapshot) => ({
  ...snapshot,
  sheets: snapshot.sheets.map(([key, update]): [string, string] => [key, toBase64(update)]),
}));

export const historyCodec = new Codec<HistoryEvent[]>(
  "history",
  historyFormat,
  isListOf(hasKeys<HistoryEvent>("kind", "at")),
);

export const encodeChanges = (store: Store, changes: Change[]): Promise<string> => changesCodec.encode(store, changes);

export function decodeChanges(text: string): Change[] {
  const decode = (change: EncodedChange): Change =>
    change.kind === "sheet" ? { ...change, update: fromBase64(change.update) } : change;
  return changesCodec.decode(text).map(decode);
}

export async function encodeState(store: Store, state: CaseState): Promise<string> {
  return snapshotCodec.encode(store, { ...state, sheets: await sheetsToSnapshot(state.sheets) });
}

export function decodeState(text: string): CaseState {
  const { sheets, ...state } = snapshotCodec.decode(text);
  return { ...state, sheets: sheetsFromSnapshot(sheets.map(([key, update]) => [key, fromBase64(update)])) };
}
