import { caseFormat, since } from "../../model/case-file/formats/index.js";
import { BirnamError, type Case } from "../../model/index.js";
import type { RecordKey, Store } from "../../store/index.js";
import type { Warning } from "../../valuation/index.js";
import { Codec, hasKeys, isListOf } from "../state/codec.js";

const inputsCodec = new Codec<Case>(
  "decisionInputs",
  caseFormat,
  hasKeys<Case>("concerns", "projects", "agreed", "panel"),
);

// No code needs a later format: the English is stored beside it, and the record is never rewritten.
const warningsCodec = new Codec<Warning[]>("decisionWarnings", since(1), isListOf(hasKeys<Warning>("code", "message")));

const INPUTS = "decisions";
const WARNINGS = "decision-warnings";

const keyOf = (collection: string, caseId: string, decisionId: string): RecordKey => ({
  collection,
  id: JSON.stringify([caseId, decisionId]),
});

/** Stored before the decision is added to the case, so that no decision is ever without its inputs. */
export async function storeDecisionInputs(
  store: Store,
  caseId: string,
  decisionId: string,
  inputs: Case,
): Promise<void> {
  const body = await inputsCodec.encode(store, inputs);
  await store.put({ ...keyOf(INPUTS, caseId, decisionId), owner: caseId, version: 1, body });
}

export async function loadDecisionInputs(store: Store, caseId: string, decisionId: string): Promise<Case> {
  const record = await store.get(keyOf(INPUTS, caseId, decisionId));
  if (record === undefined) throw new BirnamError("NOT_FOUND", "The inputs of this decision are not in the database.");
  return inputsCodec.decode(record.body);
}

/**
 * Stores the codes and parameters of `result.warnings`, in the same order. They are kept out of the decision, where
 * release 1.0.0 would refuse them as unknown keys when it exports or imports the case.
 */
export async function storeDecisionWarnings(
  store: Store,
  caseId: string,
  decisionId: string,
  warnings: Warning[],
): Promise<void> {
  const body = await warningsCodec.encode(store, warnings);
  await store.put({ ...keyOf(WARNINGS, caseId, decisionId), owner: caseId, version: 1, body });
}

/** Undefined for a decision from release 1.0.0 or from a case file, which has only the English. */
export async function loadDecisionWarnings(
  store: Store,
  caseId: string,
  decisionId: string,
): Promise<Warning[] | undefined> {
  const record = await store.get(keyOf(WARNINGS, caseId, decisionId));
  return record && warningsCodec.decode(record.body);
}
