import { findRaterTendencies, type RaterTendency } from "../../consensus/index.js";
import type { Expert, RatedConcern } from "../../model/index.js";

export const raterTendencies = ({ concerns, panel }: { concerns: RatedConcern[]; panel: Expert[] }): RaterTendency[] =>
  findRaterTendencies(concerns, panel);
