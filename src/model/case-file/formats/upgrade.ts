import { BirnamError } from "../../errors.js";
import { LATEST_FORMAT, type UpgradeStep } from "./versions.js";

/** @throws BirnamError NEWER_FORMAT if a later Birnam wrote the data. */
export function checkFormat(format: number, subject: string): void {
  if (format <= LATEST_FORMAT) return;
  throw new BirnamError(
    "NEWER_FORMAT",
    `${subject} has format ${format}, but this Birnam reads up to format ${LATEST_FORMAT}. ` +
      "Nothing was changed. Upgrade Birnam to open it.",
  );
}

/** Brings JSON from the format that it was written in to the latest. */
export function upgrade(data: unknown, format: number, steps: readonly UpgradeStep[]): unknown {
  return steps.filter(({ to }) => to > format).reduce((upgraded, step) => step.upgrade(upgraded), data);
}
