import { Progress, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { RatedConcern } from "../../../client/index.js";
import { groupBy, sum } from "../../../utils/index.js";
import { describeLevels } from "./board.js";
import classes from "./ratings.module.css";

interface Rating {
  rater: string;
  name: string;
  weight: number;
  levels: string[];
  reason: string | null;
  counts: boolean;
  recused: boolean;
}

function describeAnswer(concern: RatedConcern, { levels, counts, recused }: Rating): string {
  const bestFirst = concern.levels.map(({ id }) => id).filter((id) => levels.includes(id));
  const answer = describeLevels(concern, bestFirst);
  return counts ? answer : `${answer} (not counted${recused ? ": a conflict of interest" : ""})`;
}

const describeRater = ({ name, weight }: Rating): string => (weight === 1 ? name : `${name} (weight ${weight})`);

/** A row for each answer that was given, best first, with who gave it and why. Those that do not count come last. */
export function RatingTally({ concern, ratings }: { concern: RatedConcern; ratings: Rating[] }): ReactElement {
  const rankOf = ({ levels }: Rating): number =>
    levels.length === 0
      ? concern.levels.length
      : sum(levels.map((id) => concern.levels.findIndex((level) => level.id === id))) / levels.length;
  const sorted = ratings.toSorted((a, b) => Number(b.counts) - Number(a.counts) || rankOf(a) - rankOf(b));
  return (
    <ul className={classes.tally} aria-label={`Ratings on ${concern.name}`}>
      {[...groupBy(sorted, (rating) => describeAnswer(concern, rating))].map(([answer, same]) => {
        const counts = same.some((rating) => rating.counts);
        const reasoned = same.filter(({ reason }) => reason);
        return (
          <li key={answer}>
            <Text fw={620} c={counts ? undefined : "dimmed"}>
              {answer}
            </Text>
            <Progress value={(100 * same.length) / ratings.length} color={counts ? undefined : "gray"} aria-hidden />
            <Text fw={620} ta="right">
              {same.length}
            </Text>
            <div className={classes.raters}>
              <Text size="xs" c="dimmed">
                {same.map(describeRater).join(" · ")}
              </Text>
              {reasoned.map(({ rater, name, reason }) => (
                <Text key={rater} size="sm" mt={6} style={{ whiteSpace: "pre-wrap" }}>
                  <b>{name}:</b> {reason}
                </Text>
              ))}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
