import { pluralise } from "../../../utils/index.js";

export function describeMinutes({ least, most }: { least: number; most: number }): string {
  return least === most ? `About ${pluralise(most, "minute")}` : `${least} to ${most} minutes`;
}

export const PRIVACY_WORDS = {
  blind: {
    label: "Blind",
    description: "Experts and viewers see nobody else’s answers until the round closes. Moderators do.",
  },
  anonymous: {
    label: "Anonymous",
    description:
      "Nobody, not even a moderator, sees whose answers are whose. You see how many have finished, but not who. " +
      "Experts’ weights do not count.",
  },
};
