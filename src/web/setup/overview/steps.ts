import { formatAmount, formatDateTime, formatList, lookup, pluralise, quoteName } from "../../../utils/index.js";
import { type CaseState, type Decision, MAX_MISSING_FETCHED, type PortfolioUpdate } from "./operations.js";
import { totalBudgetOf } from "../periods/calendar.js";

const GAPS_SHOWN = 4;
/** Warnings that only reconciling can clear. */
const RECONCILIATION_WARNINGS = ["NOT_JUDGED", "JUDGMENTS_TO_REVIEW", "SCORES_TO_REVIEW", "SCORES_CONTRADICTED"];

/** The URL of the form for each list's items, to which an id is appended. */
const FORM_URLS = { resources: "budgets?resource=", concerns: "value-tree?concern=", projects: "projects?project=" };

export interface Step {
  title: string;
  done: boolean;
  /** Where it stands, or what it is for. */
  detail: string;
  /** What is missing, each with the screen that puts it right. */
  gaps?: { message: string; to: string }[];
  action: string;
  to: string;
}

/** The URL of the form that fills in what is missing at a path such as `concerns["reach"].upper`. */
function formUrlFor(place: string): string | undefined {
  if (place === "discountRate") return "value-tree?rate=edit";
  const [, list = "", id] = /^(\w+)\[("(?:[^"\\]|\\.)*")\]/.exec(place) ?? [];
  const form = lookup(FORM_URLS, list);
  return form && id && form + encodeURIComponent(JSON.parse(id) as string);
}

type StepStatus = Pick<Step, "done" | "detail" | "gaps">;

/** How complete one of the case's lists is. `summary` describes it once nothing is missing. */
function listStatus(list: keyof typeof FORM_URLS, { missing }: CaseState, summary: string): StepStatus {
  const problems = missing.filter(({ place }) => (place === "discountRate" ? "concerns" : place).startsWith(list));
  const [first] = problems;
  if (first === undefined) return { done: true, detail: summary };
  const gaps = problems.flatMap(({ place, message }) => {
    const to = formUrlFor(place);
    return to === undefined ? [] : { message, to };
  });
  if (gaps.length === 0) return { done: false, detail: first.message };
  const atLeast = missing.length === MAX_MISSING_FETCHED && list === "projects" ? "At least " : "";
  const some = gaps.length > GAPS_SHOWN ? ", starting with these" : "";
  const detail = `${atLeast}${pluralise(gaps.length, "thing is", "things are")} missing${some}.`;
  return { done: false, detail, gaps: gaps.slice(0, GAPS_SHOWN) };
}

/** What the case needs before it can be solved. */
export function buildingSteps(state: CaseState): Step[] {
  const budgets = state.resources.map(
    ({ name, unit, ...resource }) =>
      `${name}: ${formatAmount(totalBudgetOf(resource) ?? 0, unit)}${unit ? "" : " (no unit yet)"}`,
  );
  const concerns = listStatus("concerns", state, pluralise(state.concerns.length, "criterion", "criteria"));
  const resources = listStatus("resources", state, formatList(budgets, 3));
  const projects = listStatus("projects", state, pluralise(state.projects.total, "project"));
  const grid = projects.gaps ? "projects?show=incomplete" : "projects";
  return [
    { title: "Say what matters", action: "Criteria", to: "value-tree", ...concerns },
    { title: "Set the budget", action: "Budgets", to: "budgets", ...resources },
    { title: "List the projects", action: "Projects", to: grid, ...projects },
  ];
}

export const expertsOf = ({ members }: CaseState): NonNullable<CaseState["members"]> =>
  (members ?? []).filter(({ role, revokedAt }) => role === "EXPERT" && revokedAt === null);

const expertsStarted = ({ round }: CaseState): number =>
  (round.participation?.started ?? 0) + (round.participation?.finished ?? 0);

function invitationStatus(state: CaseState, isUnannounced: boolean): StepStatus {
  const experts = expertsOf(state);
  const unlinked = experts.filter(({ links }) => links.length === 0).length;
  const done = experts.length > unlinked || expertsStarted(state) > 0;
  if (isUnannounced) {
    const detail = `${pluralise(experts.length, "expert")} from the last cycle. Tell them that the round is open.`;
    return { done: false, detail };
  }
  if (experts.length === 0) return { done, detail: "Each gets a link of their own, and needs no account." };
  return { done, detail: pluralise(experts.length, "expert") + (unlinked > 0 ? `, ${unlinked} with no link yet` : "") };
}

/** All that is missing is for the panel to give. A level that a moderator entered would not be put to it. */
export const lacksOnlyRatings = ({ missing, firstObstacle }: CaseState): boolean =>
  missing.length === 0 && firstObstacle.length > 0;

function collectionStatus(state: CaseState): StepStatus {
  const { number, closedAt } = state.round;
  if (closedAt !== null && lacksOnlyRatings(state)) {
    const gaps = [{ message: "See which, and ask again or agree on a level.", to: "reconcile/ratings?show=lacking" }];
    return { done: false, detail: `Round ${number} is closed, but some projects lack a rating.`, gaps };
  }
  if (closedAt !== null) return { done: true, detail: `Round ${number} closed on ${formatDateTime(closedAt)}` };
  const { finished = 0, notOpened = 0 } = state.round.participation ?? {};
  const started = expertsStarted(state);
  const detail =
    started + notOpened > 0
      ? `Round ${number} is open, and ${finished} of ${pluralise(started + notOpened, "expert")} ${finished === 1 ? "has" : "have"} finished.`
      : "Experts compare things in words, such as “a moderate difference”.";
  return { done: false, detail };
}

function reconciliationStatus(result: PortfolioUpdate["result"] | undefined): StepStatus {
  if (!result) return { done: false, detail: "Agree on one set of judgments for the panel." };
  if (result.provisional.length > 0) {
    const open = pluralise(result.provisional.length, "topic is", "topics are");
    return { done: false, detail: `${open} not agreed yet, so the portfolio is provisional.` };
  }
  if (result.warnings.some(({ code }) => RECONCILIATION_WARNINGS.includes(code))) {
    return { done: false, detail: "Some of what is agreed needs another look: see the portfolio’s warnings." };
  }
  return { done: true, detail: "Every topic is agreed" };
}

function decisionStatus(decision: Decision | undefined): StepStatus {
  if (decision === undefined) return { done: false, detail: "Keep the chosen portfolio with everything it rests on." };
  return { done: true, detail: `${quoteName(decision.name)}, ${formatDateTime(decision.recordedAt)}` };
}

/** From a case that can be solved to a decision. */
export function decidingSteps(
  state: CaseState,
  portfolio: PortfolioUpdate | undefined,
  decisions: Decision[],
  isUnannounced: boolean,
): Step[] {
  return [
    { title: "Invite the experts", action: "People", to: "people", ...invitationStatus(state, isUnannounced) },
    { title: "Collect their judgments", action: "Rounds", to: "rounds", ...collectionStatus(state) },
    {
      title: "Reconcile their views",
      action: "Reconcile",
      to: "reconcile",
      ...reconciliationStatus(portfolio?.result),
    },
    { title: "Record the decision", action: "Decisions", to: "decisions", ...decisionStatus(decisions.at(-1)) },
  ];
}
