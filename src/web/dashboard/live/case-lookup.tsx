import { createContext, type ReactElement, type ReactNode, use, useMemo } from "react";
import { LIMITS } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { indexById } from "../../../utils/index.js";
import { useApiQuery, useApiSubscription } from "../../api/hooks.js";
import { useOnline, useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import type { NameOf } from "../../common/portfolio-words.js";
import { Failure, Loading } from "../../common/states.js";

const CASE_REVISION = graphql(`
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

/** Results refer to projects and other items by id. This gives their names and costs. */
export interface CaseLookup extends Omit<Names, "projects"> {
  projects: Map<string, Project>;
  nameOf: NameOf;
  /** The project's cost in the first resource. `unit` is that resource's unit. */
  costOf(project: string): number;
  unit?: string | null;
}

/** The case's latest revision and fingerprints, with which a result is compared to see whether it is outdated. */
export type CaseRevision = ResultOf<typeof CASE_REVISION>["case"] & { connected: boolean };

/** The state of the case that a result was computed from. */
export interface RevisionStamp {
  revision: number;
  fingerprint: string;
}

/** A result can arrive before the update for the change that caused it, so the revision must be newer too. */
export function isOutdated(result: RevisionStamp, latest: CaseRevision, { wholePanel = false } = {}): boolean {
  return (
    latest.revision > result.revision &&
    (wholePanel ? latest.panelFingerprint : latest.fingerprint) !== result.fingerprint
  );
}

export const OFFLINE_REASON = "Offline: this may be out of date";

const CaseLookupContext = createContext<CaseLookup | undefined>(undefined);
const CaseRevisionContext = createContext<CaseRevision | undefined>(undefined);

export function requireContext<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("This must be inside a screen of results.");
  return value;
}

export const useCaseLookup = (): CaseLookup => requireContext(use(CaseLookupContext));
export const useCaseRevision = (): CaseRevision => requireContext(use(CaseRevisionContext));

function buildCaseLookup({ projects: page, ...names }: Names): CaseLookup {
  const projects = indexById(page.items);
  const [firstResource] = names.resources;
  return {
    ...names,
    projects,
    unit: firstResource?.unit,
    nameOf: (id) => projects.get(id)?.name ?? id,
    costOf: (id) => projects.get(id)?.cost.find(({ resource }) => resource === firstResource?.id)?.amount ?? 0,
  };
}

/** Subscribes to the case, and provides `useCaseLookup` and `useCaseRevision` to its children. */
export function LiveCaseProvider({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const { caseId } = useOutline();
  const online = useOnline();
  const live = useApiSubscription(CASE_REVISION, { caseId });
  const version = live.data?.case.version;
  const names = useApiQuery(
    NAMES,
    { caseId, first: LIMITS.projects },
    { refetchKey: version, enabled: version !== undefined },
  );
  const caseLookup = useMemo(() => names.data && buildCaseLookup(names.data.case), [names.data]);
  if (live.data === undefined || caseLookup === undefined) {
    const { error, retry } = live.error ? live : names;
    const waiting = online ? undefined : "Results need the server, which cannot be reached. Still trying…";
    return <Page title={title}>{error ? <Failure error={error} retry={retry} /> : <Loading label={waiting} />}</Page>;
  }
  return (
    <CaseLookupContext value={caseLookup}>
      <CaseRevisionContext value={{ ...live.data.case, connected: online && !live.stale }}>
        {children}
      </CaseRevisionContext>
    </CaseLookupContext>
  );
}
