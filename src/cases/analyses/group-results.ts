import { type BeyondChance, overallBeyondChance } from "../../consensus/beyond-chance.js";
import type { Analysis, GroupPortfolio } from "../../portfolio/index.js";
import { compareText, groupBy } from "../../utils/index.js";
import { groupsIn } from "../panel/groups.js";
import { PanelMatrix } from "../panel/panel-matrix.js";
import { visibleRoundOver } from "../panel/visibility.js";
import type { CaseView } from "../view.js";
import { type AnalysisParams, type Fingerprinted, runAnalysis, type RunControls } from "./requests.js";

export interface GroupResults extends Analysis {
  groups: (GroupPortfolio & { experts: number; beyondChance: BeyondChance })[];
  withheld: boolean;
}

const votersIn = (panels: PanelMatrix[]): number =>
  new Set(panels.flatMap(({ opinions }) => opinions.map(({ voice }) => voice.id))).size;

/** Each group's agreement and portfolio, from the latest round over each matrix. */
export async function groupResults(
  view: CaseView,
  request: AnalysisParams,
  controls?: RunControls,
): Promise<Fingerprinted<GroupResults>> {
  view.require("moderator");
  const byMatrix = view.matrices.flatMap((outline) => {
    const round = visibleRoundOver(view, outline.id);
    const panel = round && new PanelMatrix(view, round, outline);
    return panel?.answeredBy ? [groupsIn(panel)] : [];
  });
  const all = byMatrix.flatMap(({ groups }) => groups);
  const panelsOf = (name: string): PanelMatrix[] => all.filter(({ group }) => group === name).map(({ panel }) => panel);
  const groups = [...new Set(all.map(({ group }) => group))].sort(compareText).map((group) => ({
    group,
    panel: panelsOf(group).flatMap(({ opinions }) =>
      opinions.map(({ voice: { id, weight }, opinion: { judgments } }) => ({ id, weight, judgments })),
    ),
  }));
  const solved = await runAnalysis(view, "solveGroupPortfolios", { ...request, groups }, controls);
  return {
    ...solved,
    withheld: byMatrix.some(({ withheld }) => withheld),
    groups: solved.groups.map((portfolio) => {
      const panels = panelsOf(portfolio.group);
      // Counted round by round, since an expert has another alias in each.
      const experts = Math.max(...[...groupBy(panels, ({ round }) => String(round.number)).values()].map(votersIn));
      return {
        ...portfolio,
        experts,
        beyondChance: overallBeyondChance(panels.map(({ beyondChance }) => beyondChance)),
      };
    }),
  };
}
