import { Progress, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { pluralise } from "../../../utils/index.js";
import { isAsked } from "../ratings/rating-agenda.js";
import type { Interview } from "../interview/use-interview.js";
import classes from "./layout.module.css";

/** Rounded up, so that it never promises less than the forecast. */
export function describeDuration(seconds: number): string {
  if (seconds >= 2 * 3600) return `About ${Math.ceil(seconds / 1800) / 2} hours`;
  return seconds < 60 ? "Under a minute" : `About ${pluralise(Math.ceil(seconds / 60), "minute")}`;
}

function describePlace({ step, projects }: Interview): string {
  if (step.kind === "rating") {
    const [asked, cells] = [projects.filter(isAsked), step.project.cells.filter((cell) => cell.asked)];
    const project = `Project ${asked.indexOf(step.project) + 1} of ${asked.length}`;
    return cells.length === 1 ? project : `${project}, criterion ${cells.indexOf(step.cell) + 1} of ${cells.length}`;
  }
  if (!("topic" in step)) return "Your questions";
  return step.topic.matrix.kind === "weights" ? "Weights: what matters most" : step.topic.matrix.subject;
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
          <h1 className={classes.topic}>{describePlace(interview)}</h1>
          <Text size="sm" lh={1.3} c="dimmed" flex="none">
            {keen ? "Optional" : `${describeDuration(secondsLeft)} left`}
          </Text>
        </div>
        {matrix?.description && <p className={classes.about}>{matrix.description}</p>}
      </div>
    </div>
  );
}
