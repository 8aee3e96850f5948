import { createContext, type ReactElement, type ReactNode, use, useMemo } from "react";
import { LIMITS } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { indexById } from "../../../utils/index.js";
import { useApiQuery, useApiSubscription } from "../../api/hooks.js";
import { useOnline, useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import type { NameOf } from "../../common/portfolio-words.js";
import { Failure, Loading } from "../../common/states.js";

const NOW = graphql(`
  subscription CaseNow($caseId: ID!) {
    case(caseId: $caseId) {
      version
      revision
      fingerprint
      panelFingerprint: fingerprint(wholePanel: true)
    }
  }
`);

const NAMES = graphql(`
  query CaseNames($caseId: ID!, $first: Int!) {
    case(caseId: $caseId) {
      version
      resources {
        id
        name
        unit
        budget
      }
      areas {
        id
        name
        parent
      }
      concerns {
        id
        name
        kind
        area
      }
      rules {
        kind
        resource
      }
      projects(first: $first) {
        items {
          id
          name
          description
          tags
          cost {
            resource
            amount
          }
        }
      }
    }
  }
`);

type Names = ResultOf<typeof NAMES>["case"];
export type Project = Names["projects"]["items"][number];

/** The names and costs that results refer to by id. */
export interface Facts extends Omit<Names, "projects"> {
  projects: Map<string, Project>;
  nameOf: NameOf;
  /** Of the first resource, as `unit` is. */
  costOf(project: string): number;
  unit?: string | null;
}

/** What an answer is compared with to tell whether it still holds. */
export type Now = ResultOf<typeof NOW>["case"] & { connected: boolean };

/** The state of the case that an answer was computed from. */
export interface Stamp {
  revision: number;
  fingerprint: string;
}

/** An answer can arrive before the news of the change that it rests on, so a difference alone does not make it old. */
export function isOvertaken(answer: Stamp, now: Now, { wholePanel = false } = {}): boolean {
  return now.revision > answer.revision && (wholePanel ? now.panelFingerprint : now.fingerprint) !== answer.fingerprint;
}

export const OFFLINE = "Offline: this may be out of date";

const FactsContext = createContext<Facts | undefined>(undefined);
const NowContext = createContext<Now | undefined>(undefined);

export function provided<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("This must be inside a screen of results.");
  return value;
}

export const useFacts = (): Facts => provided(use(FactsContext));
export const useNow = (): Now => provided(use(NowContext));

function factsOf({ projects: page, ...names }: Names): Facts {
  const projects = indexById(page.items);
  const [money] = names.resources;
  return {
    ...names,
    projects,
    unit: money?.unit,
    nameOf: (id) => projects.get(id)?.name ?? id,
    costOf: (id) => projects.get(id)?.cost.find(({ resource }) => resource === money?.id)?.amount ?? 0,
  };
}

/** Follows the case for the screen inside it. */
export function WithFacts({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const { caseId } = useOutline();
  const online = useOnline();
  const live = useApiSubscription(NOW, { caseId });
  const version = live.data?.case.version;
  const names = useApiQuery(
    NAMES,
    { caseId, first: LIMITS.projects },
    { asOf: version, enabled: version !== undefined },
  );
  const facts = useMemo(() => names.data && factsOf(names.data.case), [names.data]);
  if (live.data === undefined || facts === undefined) {
    const { error, retry } = live.error ? live : names;
    const waiting = online ? undefined : "Results need the server, which cannot be reached. Still trying…";
    return <Page title={title}>{error ? <Failure error={error} retry={retry} /> : <Loading label={waiting} />}</Page>;
  }
  return (
    <FactsContext value={facts}>
      <NowContext value={{ ...live.data.case, connected: online && !live.stale }}>{children}</NowContext>
    </FactsContext>
  );
}
