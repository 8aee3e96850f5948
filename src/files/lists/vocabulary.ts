// Words that project lists use, in English, German, French, Spanish, Portuguese, Italian and Dutch.

/** Each pattern is tried on a heading in lower case, with spaces for punctuation. An earlier one is a better guess. */
export const HEADING_WORDS = {
  id: [/^(project )?id$/, /^(\S+ )?(project|projekt|projet|scheme) ?(id|no|nr|number|nummer|code|ref|reference)$/],
  name: [
    /^(name|title|nom|nombre|nome|naam|titel|bezeichnung)$/,
    /^(project|projekt|projet|proyecto|projeto|progetto|scheme)( ?(name|title|titel|naam))?$/,
    /\b(name|title|nom|nombre)\b|^(applicant|participant|entity|borrower|recipient|initiative|option|ma(ß|ss)nahme)\b/,
  ],
  description: [/^(project )?(description|beschreibung|descripción|descrição|descrizione|omschrijving)$/],
  cost: [
    /^(total |estimated |project |capital )*(costs?|kosten|coûts?|costes?|costos?|custos?|capex)\b/,
    /\brequest(ed)?\b/,
    /\b(costs?|coûts?|costes?|costos?|custos?|capex|investment|invest\S+)\b|kosten/,
    /\b(amount|budget|price|funding|funds|loan|estimate|betrag|montant|importe|monto|bedrag)\b/,
  ],
  performance: [
    /\b(total|overall|final|weighted) (score|points|benefits?|value)\b|gesamt(nutzen|punkt)/,
    /\b(scores?|points?|pts|votes|punkte|puntos|puntuación|pontos|punteggio)\b/,
    /\b(benefits?|value|npv|rating|utility|valeur|valor|beneficio)\b|nutzen/,
  ],
} as const;

/** A running total or a ratio is never a project's cost or score. */
export const DERIVED_HEADING = /\b(cum|cumul\S*|kumul\S*|running|per|ratio|rate|rank\S*|remaining|balance)\b/;

const TOTAL =
  "(?:(?:sub|grand|sous|running|overall)[- ]?)?(?:totals?|totaux|totale|totaal|totales)|sum|suma|somme|soma" +
  "|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt|gesamtergebnis|итого|всего|合計|合计|总计|小計|小计|합계";
const STATISTIC = "average|mean|median|minimum|maximum|durchschnitt|mittelwert|moyenne|promedio";

const MEASURE = "points|scores?|costs?|amounts?|requests?|loans?|project costs?";
const FUNDS = "funds|funding|budget|balance";
const STATE = "available|remaining|unallocated";

/** A figure about the list that is not the sum of its projects, such as "Average cost" or "Funds available". */
export const SUMMARY_LABEL = new RegExp(
  `^(?:total )?(?:(?:${STATISTIC}|avg\\.?)(?: (?:${MEASURE}))?|(?:number|no\\.?|count|#) of (?:projects|applications)` +
    `|(?:${STATE}) (?:${FUNDS})|(?:${FUNDS}) (?:${STATE})|budget|balance) ?:?$`,
  "i",
);

/** A label that is nothing but "Total" or the like. */
export const TOTAL_LABEL = new RegExp(
  `^\\P{L}*(?:${TOTAL}|${STATISTIC}|all projects)\\P{L}*$|^\\P{L}*(?:sub[- ]?|grand )totals?\\b|^totals? ?:`,
  "iu",
);

export const SUBTOTAL = /^(sub[- ]?|grand )total:?$/i;

/** A label such as "Total for the north", which may also be a project's name, as in "Total phosphorus removal". */
export const TOTAL_WORD = new RegExp(`(?<!\\p{L})(?:${TOTAL})(?!\\p{L})`, "iu");

export const YES = /^(y|yes|true|x|1|✓|✔|ja|oui|sí|si|sim|wahr|vrai)\.?$/;
export const NO = /^(n|no|false|0|nein|non|não|nee|falsch|faux)\.?$/;
export const ONGOING = /^(on-?going|inprogress|underway|underconstruction|started|running|active|laufend|encours)\.?$/;
export const NOT_ONGOING = /^(new|proposed|planned|candidate|notstarted|neu|geplant|nouveau|nuevo)\.?$/;

/** The heading of a column of yes and no. */
export const ONGOING_HEADING =
  /^(is |already )?(on ?going|under ?way|in progress|under construction|started|laufend|en cours)$/;
/** The heading of a column of words such as "ongoing" and "new". */
export const STATUS_HEADING = /^(project |projekt ?)?(status|stage|phase|statut|estado|stato)$/;

/** Lower-case words divided by single spaces: "TotalCost (€)" is "total cost". */
export const normaliseHeading = (heading: string): string =>
  heading
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

export function isFamiliarHeading(text: string): boolean {
  const words = normaliseHeading(text);
  return Object.values(HEADING_WORDS).some((patterns) => patterns.some((pattern) => pattern.test(words)));
}

/** What programs write above a column that has no name. */
export const PLACEHOLDER_HEADING = /^(V|X|\.\.\.|Column ?|Unnamed: )\d+$/;

export const UNIT = /^[([].*[)\]]$|\p{Sc}|%|\b(units?|usd|eur|gbp|chf|mio|millions?)\b/iu;
