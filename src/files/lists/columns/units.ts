import { CURRENCY, currencyIn } from "../../tables/numbers.js";

// Brackets more often hold a remark than a unit, so a unit is made of known words only.

const MULTIPLE = "[kKmMT]|mn|MM|bn|Mio\\.?|Mrd\\.?|Tsd\\.?|['’,]?000['’]?s?|(?:[Tt]housand|[Mm]illion|[Bb]illion)s?";
const SYMBOL = "%|[kcm]?m[²³23]?|[kmµ]?g|[kM]?t(?:CO[2₂]e?)?|[mM]?[lL]|[kMGT]?(?:Wh?|J|VA?)|ha|dB|°[CF]|ft[²³23]?|h";
const WORD =
  "(?:kilo)?met(?:re|er)|mile|feet|acre|hectare|lit(?:re|er)|gallon|ton|tonne|second|minute|hour|hr|day|week|month|year|yr" +
  "|annum|fte|wte|qaly|daly|bed|patient|person|people|household|home|job|point|pt|unit|percent|dollar|pound";

const MEASURES = [
  new RegExp(`^(?:(?:${MULTIPLE})?(?:${CURRENCY})(?:${MULTIPLE})?|${MULTIPLE}|${SYMBOL})$`, "u"),
  new RegExp(`^(?:${WORD})s?$`, "i"),
];
/** Words that are part of a unit, but no unit by themselves. */
const FILLER = /^(?:per|an?|of|p\.a\.|sq\.?|square|cubic|staff|working|CO[2₂]e?)$/i;

function isUnit(text: string): boolean {
  const words = text.split(/[ /-]+/).filter((word) => !FILLER.test(word));
  return words.length > 0 && words.every((word) => MEASURES.some((pattern) => pattern.test(word)));
}

/** "Cost (£k)" is the name "Cost" with the unit "£k". "Cost (estimated)" is all name. */
export function splitUnit(heading: string): { name: string; unit?: string } {
  const [, name, unit] = /^(.*\S) ?[([（] ?(?:in )?([^()[\]（）]{1,30}?) ?[)\]）]$/.exec(heading) ?? [];
  return name !== undefined && unit !== undefined && isUnit(unit) ? { name, unit } : { name: heading };
}

const MULTIPLE_WORDS: [pattern: RegExp, multiple: number][] = [
  [/^(bn|billions?|mrd|mld|milliard\S*)$/i, 1e9],
  [/^(mn|mm|mio|mln|mill?i[oóõ]n\S*|milhões|млн|百万円?|m(eur|usd|sek|nok|dkk|kr))$/i, 1e6],
  [/^(k|0{3}s?|thousands?|tsd|tausend|milliers?|tys|tis|тыс|千円|[kt](eur|usd|sek|nok|dkk|kr|chf))$/i, 1e3],
];

/** The multiple that a heading or a unit counts in: 1000 for "Cost (£k)" or "Cost, $000". Otherwise 1. */
export function multipleIn(heading: string): number {
  const words = heading.replace(/\d[\d,.]*000/g, " ").split(/[^\p{L}\d]+/u);
  const stated = MULTIPLE_WORDS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
  if (stated !== undefined || currencyIn(heading) === undefined) return stated ?? 1;
  // Only beside a currency are these a million and a thousand, and not metres and tonnes.
  return words.some((word) => /^m$/i.test(word)) ? 1e6 : words.includes("T") ? 1e3 : 1;
}
