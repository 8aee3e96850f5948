import { caseFormat } from "../../model/case-file/formats/index.js";
import { BirnamError, type Case } from "../../model/index.js";
import type { RecordKey, Store } from "../../store/index.js";
import { Codec, hasKeys } from "../state/codec.js";

const inputsCodec = new Codec<Case>(
  "decisionInputs",
  caseFormat,
  hasKeys<Case>("concerns", "projects", "agreed", "panel"),
);

const keyOf = (caseId: string, decisionId: string): RecordKey => ({
  collection: "decisions",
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
  await store.put({ ...keyOf(caseId, decisionId), owner: caseId, version: 1, body });
}

export async function loadDecisionInputs(store: Store, caseId: string, decisionId: string): Promise<Case> {
  const record = await store.get(keyOf(caseId, decisionId));
  if (record === undefined) throw new BirnamError("NOT_FOUND", "The inputs of this decision are not in the database.");
  return inputsCodec.decode(record.body);
}
