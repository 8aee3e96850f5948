import type { RatingTask } from "../model/index.js";
import { sum } from "../utils/index.js";

// Assumptions, not measurements. Reading a project's documents is not counted.
const SECONDS_TO_READ_A_PROJECT = 30;
const SECONDS_PER_RATING = 5;

export const ratingSeconds = (tasks: readonly RatingTask[]): number =>
  sum(
    tasks.map(({ concerns }) =>
      concerns.length === 0 ? 0 : SECONDS_TO_READ_A_PROJECT + concerns.length * SECONDS_PER_RATING,
    ),
  );
