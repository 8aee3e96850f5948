// The first log entry of a case's next cycle.
import { type Archive, type Decision, parseArchive, requireItem, toCaseFile } from "../../model/index.js";
import { formatNames } from "../../utils/index.js";
import { liveLinks } from "../access/links.js";
import { planImport } from "../archive/import.js";
import { historyAction } from "../history/actions.js";
import { now } from "../ids.js";
import { isAlias } from "../panel/aliases.js";
import { analysisInputOf } from "../panel/analysis-input.js";
import type { WritePlan } from "../state/live-case.js";
import type { Change, Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { type CycleChoices, type NextDefinition, nextDefinition } from "./next-definition.js";
import { NO_CYCLES } from "./types.js";

const KILL_AFTER_MS = 300_000;

export interface CycleRequest extends CycleChoices {
  /** The decision that says what was funded. By default, the latest. */
  decision?: string;
}

export interface CycleSettings extends CycleRequest {
  name: string;
  /** For its first round. By default, as in the latest round. */
  blind?: boolean;
  anonymous?: boolean;
}

export async function previewNextCycle(
  view: CaseView,
  request: CycleRequest,
): Promise<NextDefinition & Pick<Archive, "agreed">> {
  view.require("moderator");
  const { decisions } = view.state;
  const decision: Pick<Decision, "result"> | undefined =
    request.decision === undefined ? decisions.at(-1) : requireItem("decision", decisions, request.decision);
  const next = nextDefinition(view.definition, decision?.result, request);
  const input = analysisInputOf(view);
  const { agreed, proposed } = await view.compute({
    task: "agreeAsInUse",
    lane: "search",
    key: input.key,
    killAfterMs: KILL_AFTER_MS,
    input: () => ({ theCase: input.build() }),
  });
  const notes = [
    ...(decision ? [] : ["No decision is recorded, so no project becomes ongoing."]),
    ...(proposed.length === 0
      ? []
      : [
          `The panel’s proposal becomes the agreed scale for ${formatNames(proposed.map((id) => view.matrix(id).name))}.`,
        ]),
    ...next.notes,
  ];
  return { ...next, agreed, notes };
}

export async function planNextCycle(view: CaseView, id: string, settings: CycleSettings): Promise<WritePlan> {
  const { state, services } = view;
  const { definition, agreed } = await previewNextCycle(view, settings);
  const { blind = view.round().blind, anonymous = view.round().anonymous } = settings;
  const at = now();
  const rounds = [{ number: 1, blind, anonymous, leftOut: [], openedAt: at, sheets: [] }];
  const file = { ...toCaseFile({ ...definition, name: settings.name }), agreed, rounds };
  // Read back as any case file is, so that the new case is valid.
  const imported = await planImport(services.store, id, parseArchive(JSON.parse(JSON.stringify(file))));

  const members = state.members
    .filter((member) => member.revokedAt === undefined && !isAlias(member.id))
    .map((member): Member => ({ ...member, links: liveLinks(member) }));
  const present = new Set(members.map((member) => member.id));
  const projects = new Set(definition.projects.map((project) => project.id));
  const recusals = (state.recusals ?? []).filter(({ expert, project }) => present.has(expert) && projects.has(project));
  const { earlier, carriedTokens } = state.cycles ?? NO_CYCLES;
  const ownTokens = (await services.tokens.ofCase(view.id)).map(({ tokenHash }) => tokenHash);
  const cycles = {
    earlier: [...earlier, view.id],
    later: [],
    carriedTokens: [...new Set([...carriedTokens, ...ownTokens])],
  };
  const changes: Change[] = [
    ...imported.changes,
    { kind: "cycles", cycles },
    ...members.map((member): Change => ({ kind: "member", member })),
    ...recusals.map((recusal): Change => ({ kind: "recusal", recusal, declared: true })),
    ...(state.mailSettings ? [{ kind: "mail-settings", settings: state.mailSettings } as const] : []),
  ];
  const author = view.principal.kind === "member" ? { by: view.you.id } : { byName: view.principal.name };
  const action = historyAction("CYCLE_STARTED", { name: settings.name, earlier: view.definition.name });
  return { changes, history: [{ ...action, at, ...author }] };
}
