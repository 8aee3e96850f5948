import { describeQuantity } from "../../../model/index.js";
import { type FragmentOf, graphql, type ResultOf, type VariablesOf } from "../../api/graphql.js";

// Each part is read in the very shape in which `editCase` takes it back, so every field must be selected.

const PERFORMANCE = graphql(`
  fragment WholePerformance on Performance {
    concern
    level
    number
    cashFlows
    quantities {
      type
      quantity
    }
  }
`);

export const DEFINITION = graphql(
  `
    query Definition($caseId: ID!, $projects: Int!) {
      case(caseId: $caseId) {
        version
        name
        description
        discountRate
        resources {
          id
          name
          description
          unit
          budget
        }
        areas {
          id
          name
          description
          parent
        }
        concerns {
          id
          name
          description
          kind
          area
          unit
          upper
          lower
          referenceType
          levels {
            id
            name
            description
            at
          }
          types {
            id
            name
            description
          }
          baseline {
            level
            number
            cashFlows
            quantities {
              type
              quantity
            }
          }
          screening {
            min
            max
            minLevel
            maxLevel
          }
        }
        projects(first: $projects) {
          items {
            id
            name
            description
            tags
            cost {
              resource
              amount
            }
            performance {
              ...WholePerformance
            }
            ongoing {
              reputationCost
              salvage {
                resource
                amount
              }
              performanceIfStopped {
                ...WholePerformance
              }
            }
          }
        }
        interactions {
          id
          name
          projects
          value
          effects {
            project
            cost {
              resource
              amount
            }
            performance {
              ...WholePerformance
            }
          }
        }
        rules {
          id
          name
          kind
          projects
          tag
          resource
          min
          max
          project
          needs
        }
      }
    }
  `,
  [PERFORMANCE],
);

export const EDIT_CASE = graphql(`
  mutation EditCase($caseId: ID!, $version: Int!, $edit: CaseEditInput!) {
    editCase(caseId: $caseId, version: $version, edit: $edit) {
      version
    }
  }
`);

type Read = ResultOf<typeof DEFINITION>["case"];

export type Project = Read["projects"]["items"][number];
export type Definition = Omit<Read, "projects"> & { projects: Project[] };
export type Resource = Read["resources"][number];
export type Area = Read["areas"][number];
export type Concern = Read["concerns"][number];
export type Level = Concern["levels"][number];
export type Interaction = Read["interactions"][number];
export type Effect = Interaction["effects"][number];
export type Rule = Read["rules"][number];
export type Amount = Project["cost"][number];
export type Performance = FragmentOf<typeof PERFORMANCE>;
export type Measure = Omit<Performance, "concern">;
export type Edit = VariablesOf<typeof EDIT_CASE>["edit"];

/** Never made from a name, because an id used a second time would inherit the judgments of its first owner. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  return Array.from(bytes, (byte) => "bcdfghjklmnpqrstvwxz"[byte % 20]).join("");
}

export const withId = <T extends { id: string }>(items: T[], id: string | null): T | undefined =>
  items.find((item) => item.id === id);

export const withUnit = ({ name, unit }: { name: string; unit: string | null }): string =>
  unit ? `${name} (${unit})` : name;

/** A level with a number need not have a name of its own. */
export function levelName({ id, name, at }: Level, unit: string | null): string {
  if (name !== id && name !== "") return name;
  return at === null ? name || "Unnamed level" : describeQuantity(at, unit ?? undefined);
}

export const tagsOf = (projects: Project[]): string[] => [...new Set(projects.flatMap(({ tags }) => tags))].sort();

export const newProject = (): Project => ({
  id: newId(),
  name: "",
  description: null,
  tags: [],
  cost: [],
  performance: [],
  ongoing: null,
});

export const JUST_STARTED: NonNullable<Project["ongoing"]> = {
  salvage: [],
  reputationCost: 0,
  performanceIfStopped: [],
};

export const measureOf = (given: Partial<Measure>): Measure => ({
  level: null,
  number: null,
  cashFlows: null,
  quantities: null,
  ...given,
});

export const amountIn = (amounts: Amount[], resource: string): number | null =>
  amounts.find((entry) => entry.resource === resource)?.amount ?? null;

export const measureIn = (performances: Performance[], concern: string): Measure | null =>
  performances.find((entry) => entry.concern === concern) ?? null;

/** Replaces an entry where it stands, adds it at the end, or with null takes it out. */
export function withEntry<T>(entries: T[], isIt: (entry: T) => boolean, entry: T | null): T[] {
  const index = entries.findIndex(isIt);
  const given = entry === null ? [] : [entry];
  return index < 0 ? [...entries, ...given] : entries.toSpliced(index, 1, ...given);
}

export const withAmount = (amounts: Amount[], resource: string, amount: number | null): Amount[] =>
  withEntry(amounts, (entry) => entry.resource === resource, amount === null ? null : { resource, amount });

export const withMeasure = (performances: Performance[], concern: string, measure: Measure | null): Performance[] =>
  withEntry(performances, (entry) => entry.concern === concern, measure && { ...measure, concern });
