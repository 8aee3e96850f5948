import { Sheet } from "./sheet.js";
import type { CaseState, Change } from "./state.js";

type SheetChange = Extract<Change, { kind: "sheet" }>;
type EncodedChange = Exclude<Change, SheetChange> | (Omit<SheetChange, "update"> & { update: string });
type EncodedState = Omit<CaseState, "sheets"> & { sheets: [key: string, update: string][] };

const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

// Copied, since a small Buffer is a view that would keep a whole shared pool alive.
const fromBase64 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "base64"));

export function encodeChanges(changes: Change[]): string {
  const encode = (change: Change): EncodedChange =>
    change.kind === "sheet" ? { ...change, update: toBase64(change.update) } : change;
  return JSON.stringify(changes.map(encode));
}

export function decodeChanges(text: string): Change[] {
  const decode = (change: EncodedChange): Change =>
    change.kind === "sheet" ? { ...change, update: fromBase64(change.update) } : change;
  return (JSON.parse(text) as EncodedChange[]).map(decode);
}

export function encodeState(state: CaseState): string {
  const sheets = [...state.sheets].map(([key, sheet]): [string, string] => [key, toBase64(sheet.encode())]);
  return JSON.stringify({ ...state, sheets } satisfies EncodedState);
}

export function decodeState(text: string): CaseState {
  const { sheets, ...state } = JSON.parse(text) as EncodedState;
  return { ...state, sheets: new Map(sheets.map(([key, update]) => [key, new Sheet([fromBase64(update)])])) };
}
