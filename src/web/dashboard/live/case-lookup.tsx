import { createContext, type ReactElement, type ReactNode, use, useMemo } from "react";
import {
  type AlternativeGroup,
  alternativeGroups,
  type CountRule,
  distinctNames,
  LIMITS,
  type Project as ModelProject,
  type Resource,
} from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatAmount, indexById } from "../../../utils/index.js";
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
        budgetByPeriod {
          period
          amount
        }
      }
      periods {
        id
        name
        factor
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
      interactions {
        id
      }
      rules {
        id
        name
        kind
        resource
        projects
        tag
        max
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
          phasing {
            resource
            amounts
          }
          start {
            earliest
            latest
          }
          ongoing {
            reputationCost
          }
        }
      }
    }
  }
`);

type Names = ResultOf<typeof NAMES>["case"];
export type Project = Names["projects"]["items"][number];

/** Results refer to projects and other items by id. This gives their names and costs. */
export interface CaseLookup extends Omit<Names, "projects" | "resources"> {
  /** A resource's total is `totalBudget(resource)`. */
  resources: Resource[];
  projects: Map<string, Project>;
  /** A project's name, told apart from any namesake. */
  nameOf: NameOf;
  periodName(period: string): string;
  /** What decides when a project can start, in the model's form. */
  scheduleOf(project: string): Schedule;
  /** By project: the group of alternatives that it is in. */
  groups: Map<string, AlternativeGroup>;
  /** The project's cost in the first resource. `unit` is that resource's unit. */
  costOf(project: string): number;
  unit?: string | null;
  /** An amount of the first resource, which is named where there are others. */
  formatCost(amount: number): string;
  /** A heading for such amounts, likewise. */
  costTitle(title: string): string;
}

type Schedule = Pick<ModelProject, "cost" | "phasing" | "start"> & { ongoing?: unknown };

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

function toResource({ id, name, unit, budget, budgetByPeriod }: Names["resources"][number]): Resource {
  const byPeriod = budgetByPeriod && Object.fromEntries(budgetByPeriod.map(({ period, amount }) => [period, amount]));
  return { id, name, unit: unit ?? undefined, budget: budget ?? undefined, budgetByPeriod: byPeriod ?? undefined };
}

function toSchedule({ cost = [], phasing, start, ongoing }: Partial<Project> = {}): Schedule {
  return {
    cost: Object.fromEntries(cost.map(({ resource, amount }) => [resource, amount])),
    phasing: Object.fromEntries(phasing?.map(({ resource, amounts }) => [resource, amounts]) ?? []),
    start: { earliest: start?.earliest ?? undefined, latest: start?.latest ?? undefined },
    ongoing: ongoing ?? undefined,
  };
}

function groupsByProject({ rules, projects }: Names): CaseLookup["groups"] {
  const counts = rules
    .filter(({ kind }) => kind === "COUNT")
    .map(({ id, name, projects: members, tag, max }): CountRule => ({
      id,
      kind: "count",
      name: name ?? undefined,
      projects: members ?? undefined,
      tag: tag ?? undefined,
      max: max ?? undefined,
    }));
  const groups = alternativeGroups({ projects: projects.items, rules: counts });
  return new Map(groups.toReversed().flatMap((group) => group.projects.map((project) => [project, group])));
}

function buildCaseLookup(names: Names): CaseLookup {
  const projects = indexById(names.projects.items);
  const projectNames = distinctNames(names.projects.items);
  const [firstResource, another] = names.resources;
  const unit = firstResource?.unit;
  return {
    ...names,
    resources: names.resources.map(toResource),
    projects,
    groups: groupsByProject(names),
    unit,
    nameOf: (id) => projectNames.get(id) ?? id,
    periodName: (id) => names.periods.find((period) => period.id === id)?.name ?? id,
    scheduleOf: (id) => toSchedule(projects.get(id)),
    costOf: (id) => projects.get(id)?.cost.find(({ resource }) => resource === firstResource?.id)?.amount ?? 0,
    formatCost: (amount) => formatAmount(amount, unit) + (another ? ` of ${firstResource?.name}` : ""),
    costTitle: (title) => (another ? `${title}: ${firstResource?.name}` : title),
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
