// One sentence for each kind of cause.
import { distinctNames, type Project } from "../../../model/index.js";
import { describePoints, formatExactPercent, formatList, groupBy, pluralise, quoteName } from "../../../utils/index.js";
import { weightedSum } from "../../../valuation/index.js";
import { portfolioCost } from "../../formulate/evaluate.js";
import type { Inquiry } from "./inquiry.js";
import type { Cause } from "./result.js";
import { membersOf, ruleOf } from "./suspects.js";

const MOST_NAMES = 3;

export interface Words extends Inquiry {
  noun: "plan" | "portfolio";
  /** Each follows "it": the other outcome, the same outcome, and the other outcome denied. */
  would: string;
  wouldStill: string;
  cannot: string;
  names(projects: string[]): string;
  /** Whether the cause is a count or a share that takes in the project. */
  isAbout(cause: Cause, project: Project): boolean;
}

const namesByCase = new WeakMap<object, Map<string, string>>();

export function wordsFor(inquiry: Inquiry): Words {
  const { theCase } = inquiry.formulation;
  const names = namesByCase.get(theCase) ?? distinctNames(theCase.projects);
  namesByCase.set(theCase, names);
  const [isIn, isOut] = inquiry.project.ongoing ? ["continue", "be stopped"] : ["be funded", undefined];
  const [would, wouldStill, cannot] = {
    in: [isOut ? `would ${isOut}` : "would not be funded", `would ${isIn}`, "cannot be left out"],
    out: [`would ${isIn}`, isOut ? `would ${isOut}` : "would not be funded", `cannot ${isIn}`],
    late: ["would start sooner", "would not start sooner", "cannot start sooner"],
  }[inquiry.asks] as [string, string, string];
  return {
    ...inquiry,
    noun: theCase.periods ? "plan" : "portfolio",
    would,
    wouldStill,
    cannot,
    names: (ids) =>
      formatList(
        ids.map((id) => quoteName(names.get(id) ?? id)),
        ids.length > MOST_NAMES ? MOST_NAMES - 1 : MOST_NAMES,
      ),
    isAbout({ condition }, { id, tags }) {
      const rule = ruleOf(inquiry, condition);
      return rule?.kind === "count"
        ? membersOf(inquiry, rule).includes(id)
        : rule?.kind === "share" && tags.includes(rule.tag);
    },
  };
}

/** For example "the budget of “Capital” in 2028". */
export function limitName({ formulation: { theCase } }: Words, { condition }: Cause): string {
  const { resources, periods = [] } = theCase;
  const resource = resources.find(({ id }) => id === condition?.id);
  const position = periods.findIndex(({ id }) => id === condition?.period);
  const when =
    position < 0 ? "" : ` ${resource?.carryOver && position > 0 ? "up to" : "in"} ${periods[position]?.name}`;
  return `the budget${resources.length > 1 ? ` of ${quoteName(resource?.name ?? "")}` : ""}${when}`;
}

/** Names the tightest limits of each resource. */
export function describeLimits(words: Words, budgets: Cause[], mostOfEach = 1): string {
  const tightestFirst = budgets.toSorted((one, other) => (other.shortfall ?? 0) - (one.shortfall ?? 0));
  const names = [...groupBy(tightestFirst, ({ condition }) => condition?.id ?? "").values()].flatMap((limits) => {
    const [first] = limits;
    // Several periods with nothing to tell them apart stand for the whole resource.
    const isWhole = limits.length > Math.min(mostOfEach, 2) && (mostOfEach > 1 || first?.shortfall === null);
    if (isWhole && first?.condition)
      return limitName(words, { ...first, condition: { ...first.condition, period: undefined } });
    return limits.slice(0, mostOfEach).map((each) => limitName(words, each));
  });
  return formatList(names) || "the budget";
}

export function describeCause(words: Words, cause: Cause): string {
  const { asks, project, noun, cannot } = words;
  const others = words.names(cause.projects);
  switch (cause.kind) {
    case "forced":
      return describeForced(words, cause);
    case "screened":
    case "start-window":
      return cause.condition?.description ?? "";
    case "alternative":
      return `${others} was chosen instead, and a rule allows only one of them.`;
    case "count-limit":
      return others === ""
        ? "A rule excludes it."
        : `A rule allows only ${cause.projects.length} of its group, and ${others} were chosen.`;
    case "mandatory":
      return describeMandatory(words, cause);
    case "prerequisite":
      return describePrerequisite(words, cause);
    case "needed":
      return `It is needed by ${others}, which is funded.`;
    case "share":
      return describeShare(words, cause);
    case "other-rule":
    case "budget":
    case "ranked-list":
      return `It ${cannot} as the ${noun} stands without breaking a ${cause.kind === "budget" ? "budget" : "rule"}.`;
    case "overlap":
      return `It overlaps with ${others}, which ${cause.projects.length > 1 ? "are" : "is"} funded.`;
    case "synergy":
      return `It ${project.ongoing ? "continues" : "is funded"} for what it gains together with ${others}.`;
    case "no-value":
      return describeNoValue(words);
    case "tie":
      return `It is a tie: a ${noun} ${{ in: "without it", out: "with it", late: "that starts it sooner" }[asks]} is worth as much, but ${describeTieBreak(words)}.`;
    case "value":
      return describeValue(words);
    case "unknown":
      return "Time ran out before the reason was established.";
  }
}

function describeForced({ asks, formulation, project }: Words, { condition }: Cause): string {
  if (condition?.kind === "no-termination") return "No project under way may be stopped.";
  if (condition?.kind !== "start") return `It was forced ${asks === "in" ? "in" : "out"}, as an override.`;
  const period = formulation.whatIf.starts?.find((each) => each.project === project.id)?.period;
  return `It was set to start in ${formulation.theCase.periods?.find(({ id }) => id === period)?.name}, as an override.`;
}

function describeMandatory(words: Words, cause: Cause): string {
  const rule = ruleOf(words, cause.condition);
  const members = rule?.kind === "count" ? membersOf(words, rule) : cause.projects;
  const least = rule?.kind === "count" ? (rule.min ?? 0) : 1;
  if (words.isAbout(cause, words.project)) {
    if (least >= members.length) return "It is mandatory: a rule requires it.";
    const rivals = members.filter((id) => id !== words.project.id);
    if (least === 1)
      return `A rule requires it or ${rivals.length > 1 ? "one of " : ""}${words.names(rivals)}, and it is the better way to meet that.`;
    return `A rule requires ${least} of a group of ${pluralise(members.length, "project")}, and it is among the best ways to meet that.`;
  }
  const why =
    rule === undefined ? "fixed by an override" : least >= members.length ? "mandatory" : "funded to meet a rule";
  const isOne = cause.projects.length === 1;
  return `${words.names(cause.projects)} ${isOne ? "is" : "are"} ${why}, and ${isOne ? "takes" : "take"} what it would need${words.asks === "late" ? " to start sooner" : ""}.`;
}

function describePrerequisite(words: Words, { projects, condition }: Cause): string {
  const rule = ruleOf(words, condition);
  const { any, timing } = rule?.kind === "requires" ? rule : {};
  const isOne = projects.length === 1;
  const needs = `${any && !isOne ? "one of " : ""}${words.names(projects)}`;
  if (!projects.every((id) => words.funded.has(id)))
    return `It needs ${needs}, which ${isOne ? "is" : "are"} not funded.`;
  if (timing === undefined) return `It needs ${needs}, and ${words.cannot} beside ${isOne ? "it" : "them"}.`;
  return `It has to wait for ${needs} to ${timing}.`;
}

function describeShare(words: Words, cause: Cause): string {
  const rule = ruleOf(words, cause.condition);
  if (rule?.kind !== "share") throw new RangeError("The rule is not a share.");
  const [tag, isTagged] = [quoteName(rule.tag), words.project.tags.includes(rule.tag)];
  const budget = limitName(words, { ...cause, condition: { kind: "budget", id: rule.resource, description: "" } });
  const share = (fraction: number): string => `${formatExactPercent(fraction)} of ${budget}`;
  if (words.asks === "in" && isTagged && rule.min)
    return `It helps to meet the rule that at least ${share(rule.min)} goes to ${tag}.`;
  if (words.asks !== "in" && isTagged && rule.max !== undefined) return `A rule caps ${tag} at ${share(rule.max)}.`;
  if (words.asks !== "in" && !isTagged && rule.min)
    return `A rule reserves ${share(rule.min)} for ${tag}, and it is not among those.`;
  return `It follows from the rule on the share of ${budget} that goes to ${tag}.`;
}

function ownValue({ formulation: { theCase, partialValues, weights }, project }: Words): number {
  return weightedSum(partialValues.projects[theCase.projects.findIndex(({ id }) => id === project.id)] ?? [], weights);
}

function describeNoValue(words: Words): string {
  const isLevel = words.change?.ownGain === 0;
  if (words.asks === "late")
    return isLevel ? "Starting it sooner would add no value." : "It counts for more at its later start.";
  if (words.project.ongoing)
    return isLevel
      ? "Continuing it is worth no more than stopping it."
      : "Stopping it is worth more than continuing it.";
  return isLevel
    ? "It adds no value."
    : `Its value is below zero (${describePoints(ownValue(words))}): it is worse than doing nothing.`;
}

function describeTieBreak({ opposite, formulation, solution, noun }: Words): string {
  const isDearer = (opposite.alternative.cost ?? 0) > portfolioCost(formulation, solution).toNumber();
  if (isDearer) return "costs more";
  return noun === "plan" ? "is no cheaper and no earlier overall" : "is no cheaper";
}

function describeValue({ asks, project, change, noun, opposite, names }: Words): string {
  if (asks !== "in")
    return `What it adds ${asks === "late" ? "by starting sooner " : ""}is less than the rest of the ${noun} would lose.`;
  if ((change?.ownGain ?? 0) >= 0) return `It adds no value itself, but the best ${noun} depends on it.`;
  if (project.ongoing) return "Continuing it is worth more than stopping it and spending the money elsewhere.";
  const { enter } = opposite.alternative;
  if (opposite.found.status !== "optimal" || enter.length === 0)
    return "It adds more value than any other use of its money.";
  return `It adds more value than what would take its place: ${names(enter)}.`;
}
