import { Progress, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { pluralise } from "../../../utils/index.js";
import type { Interview } from "../interview/use-interview.js";
import classes from "./layout.module.css";

/** Rounded up, so that it never promises less than the forecast. */
export function describeDuration(seconds: number): string {
  return seconds < 60 ? "Under a minute" : `About ${pluralise(Math.ceil(seconds / 60), "minute")}`;
}

/** The topic at hand, and how far along the whole interview is. */
export function ProgressHeader({ interview }: { interview: Interview }): ReactElement {
  const { step, mode, progress, secondsLeft } = interview;
  const matrix = "topic" in step ? step.topic.matrix : undefined;
  const keen = mode === "keen";
  return (
    <div>
      <Progress
        value={keen ? 100 : Math.floor(100 * progress)}
        size={4}
        radius={0}
        transitionDuration={300}
        aria-label="Progress"
      />
      <div className={classes.column}>
        <div className={classes.heading}>
          <h1 className={classes.topic}>
            {matrix?.kind === "weights" ? "Weights: what matters most" : (matrix?.subject ?? "Your questions")}
          </h1>
          <Text size="sm" lh={1.3} c="dimmed" flex="none">
            {keen ? "Optional" : `${describeDuration(secondsLeft)} left`}
          </Text>
        </div>
        {matrix?.description && <p className={classes.about}>{matrix.description}</p>}
      </div>
    </div>
  );
}
