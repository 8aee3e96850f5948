import type * as portfolio from "../../portfolio/index.js";
import { describeDifference, formatDifference, formatList, formatNumber, pluralise } from "../../utils/index.js";
import { bulletList, describeSwap, listCell, type NameLookup, percentCell, titledTable } from "./format.js";

type Exact = portfolio.FullRobustness["exact"];

const KIND_WORDS: Record<portfolio.UncertaintyKind, string> = {
  weights: "weights",
  scales: "points for each level",
  ranges: "projects' figures",
};

const SOURCE_WORDS = {
  scores: "",
  judgments: "the agreed judgments allow",
  proposal: "the panel's proposal allows",
  implied: "are positive, since none are judged",
};

export function describeRobustness(result: portfolio.FullRobustness, names: NameLookup): string[] {
  const { exact } = result;
  if (exact.maxRegretBounds === null) return [];
  const scope =
    exact.uncertain.length === 0
      ? "Nothing that was asked to vary is uncertain in this case."
      : `Over all the ${formatList(exact.uncertain.map((kind) => KIND_WORDS[kind]))} that the case allows:`;
  const group = (title: string, ids: string[]): string =>
    `${title}, ${formatNumber(ids.length)}${ids.length > 0 ? ": " : ""}${listCell(ids.map(names.project))}.`;
  const groups = [
    group("Always in (core)", exact.core),
    group("Never in (exterior)", exact.exterior),
    ...(exact.undecided.length > 0 ? [group("Undecided when time ran out", exact.undecided)] : []),
  ];
  return [
    [scope, ...groups].join("\n"),
    titledTable(
      `Close calls (borderline), ${formatNumber(exact.borderline.length)}`,
      ["Project", "Recommended", "One way to tip it"],
      exact.projects.filter(({ firmness }) => firmness === "borderline"),
      ({ name, recommended, witness }) => [name, recommended ? "yes" : "no", witness?.description ?? ""],
    ),
    describeRegrets(exact, exact.maxRegretBounds, result.recommended.value, names),
    bulletList(
      "Worth settling first",
      exact.toSettle.map(({ description }) => description),
    ),
    exact.regretIfSettled?.upper != null
      ? `If those were exactly as they are now taken, the maximum regret would be ${describeBounds(exact.regretIfSettled, result.recommended.value)}.`
      : "",
    ...describeDraws(result, names),
  ];
}

function describeBounds({ lower, upper }: portfolio.RegretBounds, total: number | null): string {
  if (upper === null) return "without a known limit";
  return lower === upper
    ? describeDifference(lower, total)
    : `between ${formatDifference(lower, total)} and ${describeDifference(upper, total)}, not proven`;
}

function describeRegrets(
  { worst, minimaxRegretBounds, minimaxPortfolio }: Exact,
  bounds: portfolio.RegretBounds,
  total: number | null,
  names: NameLookup,
): string {
  const lines = [
    `The maximum regret, the most that it can lose against the best portfolio, is ${describeBounds(bounds, total)}.`,
  ];
  if (worst && bounds.upper !== null) {
    lines.push(`${worst.description} There the better portfolio differs by ${describeSwap(worst, names)}.`);
  }
  if (minimaxRegretBounds && minimaxPortfolio && bounds.upper !== 0) {
    const isSame = minimaxRegretBounds.upper === bounds.upper;
    const which = isSame
      ? "No portfolio was found that risks less"
      : `The portfolio that risks least differs by ${describeSwap(minimaxPortfolio, names)}`;
    const isLeast = isSame && minimaxRegretBounds.lower === minimaxRegretBounds.upper;
    lines.push(
      isLeast
        ? "No other portfolio risks less."
        : `The minimax regret is ${describeBounds(minimaxRegretBounds, total)}. ${which}.`,
    );
  }
  return lines.join("\n");
}

/** Draws show what is typical, and prove nothing: they are counted, and never called always or never. */
function describeDraws(result: portfolio.Robustness, names: NameLookup): string[] {
  const { sampled, samples, seed, basis, limited, projects, optimalShare, meanRegret, worstRegret, worst } = result;
  if (!sampled || optimalShare === null) return [];
  const draws = pluralise(samples, "draw");
  const count = (share: number): string =>
    share === 1 ? `all ${draws}` : `${formatNumber(Math.round(share * samples))} of the ${draws}`;
  const lost = (regret: number | null): string => describeDifference(regret ?? 0, result.recommended.value);
  const where = worst ? ` There the best portfolio differs by ${describeSwap(worst, names)}.` : "";
  return [
    `Typical, not proven: ${draws} with seed ${seed}, from the weights that ${limited ? "the case's limits allow" : SOURCE_WORDS[basis]}. Nothing else varies in them.\n` +
      `It is the best in ${count(optimalShare)}. Its regret is ${lost(meanRegret)} on average, and the largest seen is ${lost(worstRegret)}.${where}`,
    titledTable(
      "Funded in some draws only",
      ["Project", "Share", "Recommended"],
      projects.filter(({ chosen }) => chosen === "sometimes").sort((one, other) => other.share - one.share),
      (each) => [each.name, percentCell(each.share), each.recommended ? "yes" : "no"],
    ),
  ];
}
