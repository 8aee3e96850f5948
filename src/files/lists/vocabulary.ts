// Words that project lists use. English, German, French, Spanish, Portuguese, Italian and Dutch are covered best, and
// the commonest headings in other European and East Asian languages. Patterns are tried on `normaliseHeading`'s output.

/** Matches a heading with one of these as a whole word. `\b` knows only ASCII letters. */
const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`, "u");
const only = (words: string): RegExp => new RegExp(`^(?:${words})$`, "u");

const PROJECT =
  "(?:proje[ck]t[aeiou]?[mst]?|projet|proyecto|projeto|progetto|prosjekt|proiect|scheme|hanke|проек?т\\S*)";
const NUMBER_WORD =
  "id|no|nr|num|number|nummer|n[uú]mero|numéro|numer|číslo|code|c[oó]digo|codice|kod|ref|reference|номер|код";
const NAME =
  "name|title|nom|nombre|nome|naam|titel|titre|intitulé|libellé|t[ií]tulo|titolo|bezeichnung|denomina\\S+" +
  "|nazwa|tytuł|název|názov|namn|navn|nimi|denumire\\S*|megnevezés\\S*|название|наименование|назва";
const OF = "(?:of |du |de |del |do |della |van )?(?:the |l |la )?";
const COST =
  "costs?|kosten|coûts?|couts?|costes?|costos?|costi|custos?|capex|koszty?|kostnad\\S*|náklady|kustannu\\S+" +
  "|költség\\S*|maliyet\\S*|стоимость|вартість";
const SCORE =
  "scores?|points?|pts|punkte|punktzahl|puntos|puntuación|puntaje|pontos|pontuação|punteggio|punten|punkty" +
  "|punktów|poäng|poeng|pisteet|body|bodů|puan|баллы?|бали";
const AVERAGE = "average|avg|mean|durchschnitt\\S*|mittelwert|moyenne|promedio|m[eé]dia|gemiddelde?|średnia|průměr";

/** An earlier pattern is a better guess. */
export const HEADING_WORDS = {
  id: [/^(project )?id$/, only(`(\\S+ )?${PROJECT} ?(?:${NUMBER_WORD})|(?:${NUMBER_WORD}|n) ${OF}${PROJECT}`)],
  /** The first two patterns leave no doubt, and the third is a word for the project itself. */
  name: [
    only(`${PROJECT} ?(?:${NAME})|(?:${NAME}) ${OF}${PROJECT}`),
    only(NAME),
    only(
      `${PROJECT}( ?(?:${NAME}))?|(?:${NAME}) ${OF}(?:${PROJECT}|zadania|opération)|(事業|案件|项目|項目|사업)(名称?|명)`,
    ),
    anyWord(
      `${NAME}|^(?:applicant|participant|entity|borrower|recipient|initiative|option|ma(?:ß|ss)nahme|vorhaben|opération|proposal$)`,
    ),
  ],
  description: [
    /^(project )?(description|beschreibung|descripción|descrição|descrizione|omschrijving|opis|popis|beskrivning)$/,
  ],
  cost: [
    anyWord(`^(?:total |estimated |project |capital )*(?:${COST})`),
    anyWord("request(?:ed)?|sought|demandée?|solicitado|beantragte?r?|richiesto|wnioskowan[ay]"),
    new RegExp(`${anyWord(`${COST}|invest\\S+|inversión`).source}|kosten|事業費|费用|投资|사업비`, "u"),
    new RegExp(
      anyWord(
        "amount|amt|budget|price|funding|funds|loan|estimate|spend|expenditure|\\S*betrag|\\S*summe|montant|importe|monto|presupuesto" +
          "|orçamento|valor (?:total|estimado|previsto)|importo|\\S*bedrag|kwota|wartość|částka|rozpočet|belopp|beløb|beløp|tutar\\S*|сумма|сума|бюджет",
      ).source + "|金額|金额|予算|预算|예산",
      "u",
    ),
  ],
  performance: [
    new RegExp(
      anyWord(
        `(?:total|overall|final|weighted|${AVERAGE}) (?:${SCORE}|benefits?|value|rating)|(?:${SCORE}|not[ae]) (?:total|final)e?`,
      ).source + "|gesamt(nutzen|punkt)",
      "u",
    ),
    new RegExp(`${anyWord(SCORE).source}|得点|点数|評点|得分|评分|점수`, "u"),
    anyWord("votes|votos|voti|voix|stimmen|stemmen|głos\\S+|hlas\\S+"),
    anyWord("benefits?|value|npv|rating|utility|valeur|valor|beneficio|\\S*nutzen(?!d)\\S*|bewertung|ocena"),
  ],
} as const;

/** A running total, a ratio or a rank is never a project's cost or score. "Rank points" are points. */
export const DERIVED_HEADING = anyWord(
  `cum|cumul\\S*|kumul\\S*|running|per|ratio|rate|rank\\S*(?! (?:${SCORE}))|remaining|balance`,
);

/** A number that labels something, as "Loan number" and "Cost centre" do. */
export const LABEL_HEADING = new RegExp(
  `(?:^| )(?:${NUMBER_WORD}|cent(?:re|er)|date|term|type|category)$|kostenstelle|^n ${OF}${PROJECT}$`,
  "u",
);

export const HEAD_COUNT_HEADING = anyWord(
  "population|pop|people|persons|residents|households|beneficiaries|users|voters|einwohner|habitantes?|habitants",
);

export const AVERAGE_HEADING = only(`(?:panel |reviewers? )?(?:${AVERAGE})`);

/** Free text about a row, which neither names a project nor tells two apart. */
export const REMARK_HEADING = anyWord(
  "notes?|comments?|remarks?|date|bemerkung\\S*|kommentar|commentaires?|observa\\S+|uwagi",
);

export const REVIEWER_HEADING = anyWord(
  "(?:reviewer|rater|assessor|evaluator|scorer|judge|juror|referee|panell?ist|expert|member|gutachter(?:in)?|[eé]valuateur|rapporteur" +
    "|evaluador|avaliador|revisor|valutatore|beoordelaar|recenzent|ekspert|hodnotitel)s?\\d*",
);

/** What a project's cost is divided by, when it has a row for each. */
export const SOURCE_HEADING = anyWord(
  "funds?|funder|funding|financing|sources?|account|cost type|\\S*quelle|finanzierung\\S*|geldgeber|fonds|financement|financeur" +
    "|fuente|fondo|fonte|fundo|\\S*bron|źródło|zdroj|källa|kilde|источник|財源",
);

export const YEAR_HEADING = anyWord(
  "year|yr|[fs]?fy|period|\\S*jahr|année|exercice|año|ejercicio|ano|exercício|anno|jaar|rok|år|год|年度?",
);

/** Whose project it is, or where. Two rows that differ in this are two projects. */
export const OWNER_HEADING = anyWord(
  "location|site|address|ward|town|city|village|county|district|region|area|borough|parish|municipality|school|applicant|owner" +
    "|sponsor|department|dept|agency|ort|gemeinde|bezirk|commune|quartier|lieu|municipio|distrito|comune|gemeente|dzielnica",
);

/** Words that stand beside a year in the heading of that year's spending. */
export const SPEND_WORDS = anyWord("plan(?:ned)?|forecast|proposed|projected|est|capital|ansatz|x|year|fiscal");

/** The label of the money that there is to spend. */
export const BUDGET_LABEL = only(
  "(?:total |available )?budget(?: available)?|(?:total )?(?:funds|funding) available|available fund(?:s|ing)",
);

/** What a reviewer's cell says in place of a score. */
export const RECUSED = /^(coi|conflict(ofinterest|ed)?|recused?|abstain(ed)?|befangen)\.?$/;

const TOTAL =
  "(?:(?:sub|grand|sous|running|overall)[- ]?)?(?:totals?|totaux|totale|totaal|totales)|sum|suma|somme|soma" +
  "|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt|gesamtergebnis|итого|всего|合計|合计|总计|小計|小计|합계|razem|ogółem|celkem|totalt|summa|yhteensä";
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

/** A cell that marks its row as a total, in a column other than the name. */
export const TOTAL_MARK = new RegExp(`^(?:\\S+ )?(?:${TOTAL}|${STATISTIC})(?: \\S+){0,2}:?$|^all(?: \\S+)?$`, "iu");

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
    .replace(/#|№|\bn\.? ?[°º]/g, " no ")
    .replace(/\u0307/g, "")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

export function isFamiliarHeading(text: string): boolean {
  const words = normaliseHeading(text);
  return Object.values(HEADING_WORDS).some((patterns) => patterns.some((pattern) => pattern.test(words)));
}

/** What programs write above a column that has no name. */
export const PLACEHOLDER_HEADING = /^(V|X|\.\.\.|Column ?|Unnamed: )\d+$/;

export const UNIT = /^[([].*[)\]]$|\p{Sc}|%|\b(units?|usd|eur|gbp|chf|mio|millions?)\b/iu;

export const VARIANT_HEADING = /^(?:variante?|option|alternati(?:ve|va|ef)|funding level)s?$/;
