import { Progress } from "@mantine/core";
import type { ReactElement } from "react";
import { formatChange, formatDifference } from "../../../utils/index.js";
import classes from "./analyses.module.css";

interface DifferenceBarProps {
  difference: number;
  /** What the percentage is of. */
  total: number | null;
  /** The difference that fills the bar. */
  largest: number;
  colour?: string;
}

/** A table's cell: a difference in points and as a percentage, above a bar that compares it with the other rows. */
export function DifferenceBar({ difference, total, largest, colour = "yellow.5" }: DifferenceBarProps): ReactElement {
  const length = difference > 0 ? Math.max(2, (100 * difference) / largest) : 0;
  return (
    <div className={classes.difference}>
      {(difference < 0 ? formatChange : formatDifference)(difference, total)}
      <Progress value={length} color={colour} size={4} mt={2} aria-hidden />
    </div>
  );
}
