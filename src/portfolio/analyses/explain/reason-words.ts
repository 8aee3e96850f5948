// The reason for a project's outcome, in the words that the app, the report and the command line share.
import { describeDifference, formatAmount, formatList, formatNumber, groupBy } from "../../../utils/index.js";
import { portfolioValue } from "../../formulate/evaluate.js";
import { describeCause, describeLimits, limitName, type Words, wordsFor } from "./cause-words.js";
import type { Finding, Inquiry } from "./inquiry.js";
import type { Cause, Reason } from "./result.js";

const MOST_CONDITIONS = 6;

export function describeReason(inquiry: Inquiry, finding: Finding): Reason {
  const { causes, test, proven } = finding;
  const words = wordsFor(inquiry);
  const unproven = proven || test === "none" ? [] : ["Time ran out before every possible cause was tried."];
  const summary = summarise(words, finding);
  return {
    summary,
    details: [
      ...listConditions(words, finding).filter((sentence) => sentence !== summary),
      ...describeShortfall(words, finding),
      ...describeTest(words, finding),
      ...(finding.cleared ?? []).map(
        (cause) =>
          `${describeCause(words, cause)} But even without that ${cause.interaction === null ? "rule" : "overlap"}, it ${words.wouldStill}.`,
      ),
      ...unproven,
    ],
    // Against a list's portfolio, the difference would be mostly the list's own loss.
    comparison: test === "listed" ? null : describeComparison(words),
    causes,
    test,
    proven,
  };
}

const isBudget = ({ kind }: Cause): boolean => kind === "budget";

function summarise(words: Words, finding: Finding): string {
  const { causes, test } = finding;
  if (test === "listed") return summariseList(words, finding);
  if (test === "impossible") return summariseBar(words, causes);
  const [first, ...others] = causes.filter((cause) => !isBudget(cause));
  if (first === undefined) return summariseShortage(words, causes);
  const sameKind = others.filter(({ kind }) => kind === first.kind && first.interaction !== null);
  const projects = [...new Set([first, ...sameKind].flatMap((cause) => cause.projects))];
  const more = others.find((cause) => !sameKind.includes(cause));
  const sentence = describeCause(words, { ...first, projects });
  if (more !== undefined) return `${sentence} ${describeCause(words, more)}`;
  if (!causes.some(isBudget)) return sentence;
  return `${sentence} ${words.asks === "late" ? "The budget is short as well" : "Even without that, it gives too little for its cost"}.`;
}

function summariseShortage(words: Words, causes: Cause[]): string {
  const { asks, formulation, opposite, names } = words;
  const passed = causes.filter(({ shortfall }) => shortfall !== null);
  const limits = describeLimits(words, passed.length > 0 ? passed : causes);
  if (asks === "late") return `Too little is left of ${limits} to start it sooner.`;
  const hasOneBudget = formulation.constraints.filter(({ kind }) => kind === "budget").length === 1;
  const { leave } = opposite.alternative;
  const displaced =
    opposite.found.status === "optimal" && leave.length > 0 ? `: it would displace ${names(leave)}` : "";
  return `It gives too little for ${hasOneBudget ? "its cost" : `what it takes of ${limits}`}${displaced}.`;
}

/** The other outcome is impossible. The condition nearest to the project leads. */
function summariseBar(words: Words, causes: Cause[]): string {
  const { asks, project, names, cannot } = words;
  const ofKind = (...kinds: Cause["kind"][]): Cause | undefined => causes.find(({ kind }) => kinds.includes(kind));
  const [only, another] = causes;
  if (only !== undefined && another === undefined && !isBudget(only)) return describeCause(words, only);
  const mandatory = causes.filter(({ kind }) => kind === "mandatory").flatMap(({ projects }) => projects);
  const budgets = causes.filter(isBudget);
  if (asks === "in") {
    const own = ofKind("needed") ?? causes.find((cause) => words.isAbout(cause, project));
    return own ? describeCause(words, own) : `No ${words.noun} without it meets the budget and the rules.`;
  }
  const nearest = ofKind("prerequisite", "alternative", "count-limit");
  const rival = nearest?.kind === "alternative" ? nearest.projects.filter((id) => mandatory.includes(id)) : [];
  if (rival.length > 0) return `It is an alternative to ${names(rival)}, which has to be funded.`;
  if (nearest !== undefined) return describeCause(words, nearest);
  if (budgets.length === 0 || causes.some(({ kind }) => kind !== "budget" && kind !== "mandatory")) {
    return `It ${cannot} within ${budgets.length > 0 ? "the budget and " : ""}the rules.`;
  }
  const byRule = causes.some(({ condition }) => condition?.kind === "rule");
  const fixed = byRule ? "what is mandatory" : "what an override keeps in";
  const beside = mandatory.length > 0 ? `, beside ${fixed} (${names(mandatory)})` : "";
  return `It ${cannot} within ${describeLimits(words, budgets, Infinity)}${beside}.`;
}

function summariseList(words: Words, { causes, rank = 0 }: Finding): string {
  const { asks } = words;
  const place = `It is number ${formatNumber(rank)} on the ranked list`;
  const [first] = causes.filter((cause) => !isBudget(cause));
  if (first?.kind === "ranked-list") {
    return asks === "in" ? `${place}, and was funded in its turn.` : `${place}, and the money ran out above it.`;
  }
  if (first?.kind === "no-value") return "It has no value above zero, so the ranked list passes over it.";
  if (first !== undefined && (first.kind !== "mandatory" || asks === "in"))
    return `${place}. ${describeCause(words, first)}`;
  const takers = first ? "the projects above it and what is mandatory" : "the projects above it";
  return `${place}, and ${takers} leave too little of ${describeLimits(words, causes.filter(isBudget))}.`;
}

function listConditions({ formulation }: Words, { causes, test }: Finding): string[] {
  const sentences = causes.flatMap((cause) => {
    const name = formulation.interactions.find(({ id }) => id === cause.interaction)?.name;
    if (name) return `Interaction: ${name.replace(/[^.!?]$/, "$&.")}`;
    if (cause.condition === null || (isBudget(cause) && test === "lifted")) return [];
    return `${cause.condition.kind === "rule" ? "Rule: " : ""}${cause.condition.description}`;
  });
  const more = sentences.length - MOST_CONDITIONS;
  return more > 1 ? [...sentences.slice(0, MOST_CONDITIONS), `There are ${more} more.`] : sentences;
}

function describeShortfall(words: Words, { causes }: Finding): string[] {
  const { formulation, change, asks, noun } = words;
  const passed = causes.filter(({ shortfall }) => shortfall !== null);
  const amounts = [...groupBy(passed, ({ condition }) => condition?.id ?? "")].flatMap(([resource, limits]) => {
    const [worst] = limits.toSorted((one, other) => (other.shortfall ?? 0) - (one.shortfall ?? 0));
    const { unit } = formulation.theCase.resources.find(({ id }) => id === resource) ?? {};
    return worst ? `${limitName(words, worst)} by ${formatAmount(worst.shortfall ?? 0, unit)}` : [];
  });
  if (amounts.length === 0 || asks === "in") return [];
  const period = formulation.theCase.periods?.[change?.start?.period ?? NaN]?.name;
  const step = period === undefined ? "Added" : `Started in ${period}`;
  return [`${step} with the rest of the ${noun} unchanged, it would exceed ${formatList(amounts)}.`];
}

function describeTest({ would, wouldStill, names, asks, project }: Words, finding: Finding): string[] {
  const { causes, test, decisive } = finding;
  const others = causes.filter((cause) => !isBudget(cause));
  const [first] = others;
  const these =
    others.length > 1
      ? "these"
      : first?.interaction != null
        ? "this interaction"
        : first?.condition?.kind === "rule"
          ? "this rule"
          : first?.kind === "screened"
            ? "this threshold"
            : "this setting";
  if (test === "replaced") return [`Without ${names(first?.projects ?? [])}, it ${would}.`];
  if (test === "impossible") {
    if (decisive === undefined) return [];
    return [decisive ? `Without ${these}, it ${would}.` : `Even without ${these}, it ${wouldStill}.`];
  }
  if (first?.kind === "no-value" && test === "compared" && asks === "out") {
    return [`Even if it cost nothing${project.ongoing ? " more" : ""}, it ${wouldStill}.`];
  }
  if (test !== "lifted") return [];
  if (first === undefined) return [`If it did not draw on the budget, it ${would}.`];
  return [`Without ${these}${causes.some(isBudget) ? ", and if it did not draw on the budget" : ""}, it ${would}.`];
}

function describeComparison({ opposite: { loss, found }, asks, noun, formulation, solution }: Words): string | null {
  if (found.status === "infeasible") return null;
  const which = { in: "without it", out: "with it", late: "that starts it sooner" }[asks];
  if (loss === null) return `Time ran out before any ${noun} ${which} was found.`;
  const best = `The best ${noun} ${found.status === "optimal" ? "" : "found in the time "}${which}`;
  if (loss === 0) return `${best} is worth the same.`;
  return `${best} is worth ${describeDifference(loss, portfolioValue(formulation, solution))} ${loss > 0 ? "less" : "more"}.`;
}
