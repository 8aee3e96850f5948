import { counted, groupBy, listed } from "../../../model/index.js";
import { formatAmount, formatMoment } from "../../common/format.js";
import { type CaseState, type Decision, MISSING_ASKED, type PortfolioUpdate } from "./state.js";

const GAPS_SHOWN = 4;
/** Warnings that only reconciling puts right. */
const UNSETTLED = ["NOT_JUDGED", "JUDGMENTS_TO_REVIEW", "SCORES_TO_REVIEW", "SCORES_CONTRADICTED"];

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

/** The form that puts right what is missing at a place such as `concerns["reach"].upper`. */
function formFor(place: string): string | undefined {
  if (place === "discountRate") return "value-tree?rate=edit";
  const [, list = "", id] = /^(\w+)\[("(?:[^"\\]|\\.)*")\]/.exec(place) ?? [];
  const form = { resources: "budgets?resource=", concerns: "value-tree?concern=", projects: "projects?project=" }[list];
  return form && id && form + encodeURIComponent(JSON.parse(id) as string);
}

/** What the case needs before it can be solved. */
export function buildingSteps({ missing, resources, concerns, projects }: CaseState): Step[] {
  const byList = groupBy(missing, ({ place }) => /^(resources|projects)/.exec(place)?.[0] ?? "concerns");
  const stateOf = (list: string, screen: string, summary: string): Pick<Step, "done" | "detail" | "gaps" | "to"> => {
    const problems = byList.get(list) ?? [];
    const gaps = problems.flatMap(({ place, message }) => {
      const to = formFor(place);
      return to === undefined ? [] : { message, to };
    });
    const count = counted(gaps.length, "thing is", "things are");
    const lacking = `${missing.length === MISSING_ASKED && list === "projects" ? "At least " : ""}${count} missing${gaps.length > GAPS_SHOWN ? ", starting with these" : ""}.`;
    return {
      done: problems.length === 0,
      detail: problems.length === 0 ? summary : gaps.length === 0 ? (problems[0]?.message ?? "") : lacking,
      gaps: gaps.slice(0, GAPS_SHOWN),
      to: list === "projects" && gaps.length > 0 ? `${screen}?show=incomplete` : screen,
    };
  };
  const budgets = listed(
    resources.map(
      ({ name, budget, unit }) => `${name}: ${formatAmount(budget ?? 0, unit)}${unit ? "" : " (no unit yet)"}`,
    ),
    3,
  );
  return [
    {
      title: "Say what matters",
      action: "Value tree",
      ...stateOf("concerns", "value-tree", counted(concerns.length, "concern")),
    },
    { title: "Set the budget", action: "Budgets", ...stateOf("resources", "budgets", budgets) },
    {
      title: "List the projects",
      action: "Projects",
      ...stateOf("projects", "projects", counted(projects.total, "project")),
    },
  ];
}

export const expertsOf = ({ members }: CaseState): NonNullable<CaseState["members"]> =>
  (members ?? []).filter(({ role, revokedAt }) => role === "EXPERT" && revokedAt === null);

/** From a case that can be solved to a decision. */
export function decidingSteps(state: CaseState, portfolio: PortfolioUpdate | undefined, decisions: Decision[]): Step[] {
  const experts = expertsOf(state);
  const unlinked = experts.filter(({ links }) => links.length === 0).length;
  const { number, closedAt, survey } = state.round;
  const started = survey?.progress.filter(({ answered }) => answered > 0).length ?? 0;
  const open = portfolio?.result?.provisional.length;
  const unsettled = portfolio?.result?.warnings.some(({ code }) => UNSETTLED.includes(code));
  const decision = decisions.at(-1);
  return [
    {
      title: "Invite the experts",
      done: experts.length > unlinked || started > 0,
      detail:
        experts.length === 0
          ? "Each gets a link of their own, and needs no account."
          : `${counted(experts.length, "expert")}${unlinked > 0 ? `, ${unlinked} with no link yet` : ""}`,
      action: "People",
      to: "people",
    },
    {
      title: "Collect their judgments",
      done: closedAt !== null,
      detail:
        closedAt !== null
          ? `Round ${number} closed on ${formatMoment(closedAt)}`
          : started > 0
            ? `Round ${number} is open, with answers from ${counted(started, "expert")}. Close it when they have finished.`
            : "Experts compare things in words, such as “a moderate difference”. For a blind or anonymous round, set it up before you send the links.",
      action: "Rounds",
      to: "rounds",
    },
    {
      title: "Reconcile their views",
      done: open === 0 && !unsettled,
      detail:
        open === undefined
          ? "Agree on one set of judgments for the panel."
          : open === 0
            ? unsettled
              ? "Some of what is agreed needs another look: see the portfolio’s warnings."
              : "Every matrix is agreed"
            : `${counted(open, "matrix is", "matrices are")} not agreed yet, so the portfolio is provisional.`,
      action: "Reconcile",
      to: "reconcile",
    },
    {
      title: "Record the decision",
      done: decision !== undefined,
      detail: decision
        ? `“${decision.name}”, ${formatMoment(decision.recordedAt)}`
        : "Keep the chosen portfolio with everything it rests on.",
      action: "Decisions",
      to: "decisions",
    },
  ];
}
