import { InvalidArgumentError } from "commander";
import { numberFlag } from "../flags.js";

export interface MatrixFlags {
  json?: boolean;
  /** In seconds. */
  timeLimit: number;
}

export interface ConsensusFlags extends MatrixFlags {
  weights?: number[];
}

export function weightsFlag(text: string): number[] {
  const weights = text.split(",").map((weight) => numberFlag(weight.trim()));
  if (weights.some((weight) => weight < 0)) throw new InvalidArgumentError("A weight cannot be negative.");
  if (weights.every((weight) => weight === 0)) throw new InvalidArgumentError("Give at least one weight above 0.");
  return weights;
}
