import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { type ReactElement, type ReactNode, useEffect, useSyncExternalStore } from "react";
import type { Session } from "../../../client/index.js";
import { useAccess } from "../../api/access.js";
import { graphql } from "../../api/graphql.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline, useSession } from "../../api/session.js";
import { Failure, Loading } from "../../common/states.js";
import type { Definition } from "./definition.js";
import { DefinitionStore, type EditPlan } from "./store.js";

const VERSION = graphql(`
  subscription CaseVersion($caseId: ID!) {
    case(caseId: $caseId) {
      version
    }
  }
`);

const stores = new WeakMap<Session, DefinitionStore>();

/** One copy serves all the screens of a case. */
export function useDefinitionStore(): DefinitionStore {
  const { client } = useAccess();
  const session = useSession();
  const store = stores.get(session) ?? new DefinitionStore(client, session.outline.caseId);
  stores.set(session, store);
  return store;
}

export function useCommit(): UseMutationResult<void, Error, EditPlan> {
  const store = useDefinitionStore();
  return useMutation({ mutationFn: (plan: EditPlan) => store.commit(plan) });
}

/** Keeps the definition up to date. A failure leaves the children in place, since they may hold what someone typed. */
export function WithDefinition({ children }: { children(definition: Definition): ReactNode }): ReactElement {
  const store = useDefinitionStore();
  const { definition, error } = useSyncExternalStore(store.subscribe, () => store.state);
  const version = useApiSubscription(VERSION, { caseId: useOutline().caseId }).data?.case.version ?? 0;
  useEffect(() => void store.catchUp(version), [store, version]);
  return (
    <>
      {error && <Failure error={error} retry={() => void store.catchUp(version)} />}
      {definition ? children(definition) : error === undefined && <Loading />}
    </>
  );
}
