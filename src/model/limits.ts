import { formatNumber, MEGABYTE } from "../utils/index.js";

/** Sizes beyond which a case is refused. Each is well above real use. */
export const LIMITS = {
  /** Elements of one matrix, not counting `@none`. */
  matrixElements: 30,
  projects: 50_000,
  interactions: 100_000,
  rules: 50_000,
  weightConstraints: 1_000,
  resources: 100,
  periods: 100,
  areas: 100,
  experts: 1_000,
  expertWeight: 1_000_000,
  members: 2_000,
  linksPerMember: 20,
  rounds: 200,
  pairsInRound: 200,
  comments: 20_000,
  scenarios: 500,
  decisions: 500,
  /** Given by one expert, and so also the projects times the rated concerns. */
  ratingsPerExpert: 20_000,
  raterPools: 200,
  /** Given by the whole panel. */
  ratings: 100_000,
  linksPerProject: 20,
  linkLength: 2_000,
  years: 200,
  sheetBytes: 8 * MEGABYTE,
  idLength: 300,
  nameLength: 1_000,
  textLength: 10_000,
  reasonLength: 2_000,
  /** The largest size of any cost, budget, performance or score. */
  magnitude: 1e18,
} as const;

const TOO_MANY = "there may be at most";

export const tooManyMessage = (most: number, plural: string): string => `${TOO_MANY} ${formatNumber(most)} ${plural}`;

export const isTooMany = ({ message }: { message: string }): boolean => message.startsWith(TOO_MANY);
