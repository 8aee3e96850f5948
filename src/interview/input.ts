import {
  type CaseDefinition,
  type Concern,
  type Interaction,
  type Performance,
  type Project,
  type Score,
} from "../model/index.js";
import { type ById, lookup, seededRandom } from "../utils/index.js";

/** What the interview needs to know about a case. It is plain JSON, and small enough for a phone to keep. */
export interface InterviewInput {
  /** Complete, with a sample of the projects. It holds no rules, and no texts about projects. */
  definition: CaseDefinition;
  /** By matrix, the anchored scales that the moderators have agreed. They stand in for topics that are not asked. */
  agreedScales: ById<Score[]>;
}

/** More would hardly change which question matters most. */
const SAMPLED_PROJECTS = 120;
const SAMPLED_INTERACTIONS = 30;
/** Stand-ins for a case that has no projects yet: one for each level of the largest matrix. */
const PLACEHOLDER_PROJECTS = 30;

/** A panel may judge before the case is complete. A figure that is missing is then taken to be any of the levels. */
export function interviewInputOf(theCase: CaseDefinition, agreedScales: ById<Score[]> = {}): InterviewInput {
  const concerns = theCase.concerns.map(completeConcern);
  const interactions = sampleOf(theCase.interactions, SAMPLED_INTERACTIONS, (item) => effectKeys(concerns, item));
  const members = new Set(interactions.flatMap(({ effects }) => effects.map(({ project }) => project)));
  const sampled = new Set(sampleOf(theCase.projects, SAMPLED_PROJECTS, (project) => projectKeys(concerns, project)));
  const projects = theCase.projects.filter((project) => sampled.has(project) || members.has(project.id));

  const usable = (performances: ById<Performance>): ById<Performance> =>
    Object.fromEntries(
      concerns.flatMap(({ id, kind }, index) => {
        const figure = kind === theCase.concerns[index]?.kind ? lookup(performances, id) : undefined;
        return figure === undefined ? [] : [[id, figure] as const];
      }),
    );
  const random = seededRandom(0);
  const completeProject = ({ id, cost, performance, ongoing }: Project, index: number): Project => ({
    id,
    name: "",
    tags: [],
    cost,
    performance: {
      ...Object.fromEntries(concerns.map((concern) => [concern.id, placeholderFigure(concern, index, random)])),
      ...usable(performance),
    },
    ...(ongoing && { ongoing: { ...ongoing, performanceIfStopped: usable(ongoing.performanceIfStopped) } }),
  });
  return {
    agreedScales,
    definition: {
      name: theCase.name,
      discountRate: theCase.discountRate ?? 0,
      resources: theCase.resources,
      areas: [],
      concerns,
      projects: (projects.length > 0 ? projects : placeholderProjects()).map(completeProject),
      interactions: interactions.map(({ id, projects, value, effects }) => ({
        id,
        projects,
        value,
        effects: effects.map((effect) => ({ ...effect, performance: usable(effect.performance) })),
      })),
      rules: [],
    },
  };
}

/** Until it has two levels, a concern can be weighed and no more, like a direct one. */
function completeConcern(concern: Concern): Concern {
  const { id, name, kind, levels, types, baseline } = concern;
  if (kind === "direct") return concern;
  if (levels.length < 2) return { id, name, kind: "direct", levels: [], types: [] };
  const positionOf = (level?: string): number => levels.findIndex((each) => each.id === level);
  const hasReferences = positionOf(concern.upper) >= 0 && positionOf(concern.upper) < positionOf(concern.lower);
  const hasNumbers = kind === "qualitative" || levels.every(({ at }) => at !== undefined);
  return {
    id,
    name,
    kind,
    baseline,
    types,
    referenceType: concern.referenceType ?? types[0]?.id,
    levels: hasNumbers ? levels : levels.map((level, index) => ({ ...level, at: levels.length - index })),
    upper: hasReferences ? concern.upper : levels[0]?.id,
    lower: hasReferences ? concern.lower : levels.at(-1)?.id,
  };
}

function placeholderProjects(): Project[] {
  return Array.from({ length: PLACEHOLDER_PROJECTS }, (_, index) => ({
    id: String(index),
    name: "",
    tags: [],
    cost: {},
    performance: {},
  }));
}

/** The first projects take each level and type in turn, so that none is missed. */
function placeholderFigure({ kind, levels, types }: Concern, project: number, random: () => number): Performance {
  const pick = <T>(items: T[]): T | undefined =>
    items[project < items.length ? project : Math.floor(random() * items.length)];
  const level = pick(levels);
  switch (kind) {
    case "direct":
      return random();
    case "qualitative":
      return level?.id ?? "";
    case "quantitative":
      return level?.at ?? 0;
    case "npv":
      return [level?.at ?? 0];
    case "equivalent": {
      const largest = Math.max(...levels.map(({ at = 0 }) => Math.abs(at)));
      const type = pick(types);
      return type === undefined ? {} : Object.fromEntries([[type.id, random() * largest]]);
    }
  }
}

/** A systematic sample of about `size` items, and any others that are the first to have one of their keys. */
function sampleOf<T>(items: T[], size: number, keysOf: (item: T) => string[]): T[] {
  if (items.length <= size) return items;
  const stride = Math.ceil(items.length / size);
  const seen = new Set<string>();
  return items.filter((item, index) => {
    const before = seen.size;
    for (const key of keysOf(item)) seen.add(key);
    return index % stride === 0 || seen.size > before;
  });
}

/** The level, the types, or the stretch between two levels that each figure uses, so that a sample misses none. */
function figureKeys(concerns: Concern[], performances: ById<Performance> | undefined, prefix: string): string[] {
  return concerns.flatMap(({ id, levels }, index) => {
    const figure = lookup(performances, id);
    const key = (part: string | number): string => `${prefix}${index}:${part}`;
    if (figure === undefined || typeof figure === "string") return key(figure ?? "@missing");
    if (typeof figure === "number") {
      const side = levels.reduce((total, { at = 0 }) => total + Math.sign(figure - at), 0);
      return key(levels.length === 0 ? Math.sign(figure) : side);
    }
    return Object.entries(figure).flatMap(([part, quantity]) => (quantity === 0 ? [] : key(part)));
  });
}

const projectKeys = (concerns: Concern[], { performance, ongoing }: Project): string[] => [
  ...figureKeys(concerns, performance, ""),
  ...(ongoing ? figureKeys(concerns, ongoing.performanceIfStopped, "stopped") : []),
];

const effectKeys = (concerns: Concern[], { effects }: Interaction): string[] =>
  effects.flatMap(({ performance }) => figureKeys(concerns, performance, ""));
