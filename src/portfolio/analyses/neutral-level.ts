// A qualitative concern has no zero, so the level that doing nothing would have is told from the levels' names.
// See docs/analysis.md, "Baselines".
import type { Concern, Level } from "../../model/index.js";

const phrases = (list: string): RegExp => new RegExp(`(^|[^\\p{L}\\d])(${list})($|[^\\p{L}\\d.,])`, "iu");

/** In English, French, German, Spanish, Portuguese, Italian and Dutch. */
const NEUTRAL = phrases(
  "none|no|not|nothing|nil|zero|0|neutral|unchanged|same|status.quo|negligible|aucune?|nul|neutre|keine?|" +
    "ningun[oa]|nul[oa]|neutr[oa]|nenhuma?|nessun[oa]?|geen|neutraal",
);
/** The bottom of a scale of benefits, which is no worse than doing nothing. */
const LOW = phrases(
  "low|lowest|least|poor|weak|little|small|minor|minimal|slight|faible|gering|niedrig|baj[oa]|baix[oa]|laag",
);
const HARMFUL = phrases("harm\\p{L}*|damag\\p{L}*|worse\\p{L}*|negative|adverse|loss|detriment\\p{L}*");
/** With fewer levels, the one above the lower reference is the middle, and is seldom neutral. */
const FEWEST_UNNAMED_LEVELS = 4;

/** The level that may stand for doing nothing, if that is not the lower reference. */
export function likelyNeutralLevel({ levels, lower, upper }: Concern): Level | undefined {
  const at = levels.findIndex(({ id }) => id === lower);
  const reads = (pattern: RegExp, level?: Level): boolean => level !== undefined && pattern.test(level.name);
  if (reads(NEUTRAL, levels[at])) return undefined;
  const named = levels.findLast((level) => reads(NEUTRAL, level));
  if (named !== undefined) return named;
  const isSuspect = reads(HARMFUL, levels[at]) || (!reads(LOW, levels[at]) && levels.length >= FEWEST_UNNAMED_LEVELS);
  const above = levels[at - 1];
  return isSuspect && above?.id !== upper ? above : undefined;
}
