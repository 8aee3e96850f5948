import { fields, since } from "../../model/case-file/formats/index.js";

/** A case's place among the yearly cycles of one programme. Any of the others may have been deleted. */
export interface Cycles {
  /** Case ids, oldest first. */
  earlier: string[];
  later: string[];
  /**
   * The hashes of earlier cycles' tokens that open this case too. They are listed once, when it starts, so that nobody
   * who still moderates an earlier cycle can make a token for this one.
   */
  carriedTokens: string[];
}

export const NO_CYCLES: Cycles = { earlier: [], later: [], carriedTokens: [] };

export const cyclesFormat = since(2, fields<Cycles>({ earlier: 2, later: 2, carriedTokens: 2 }));
