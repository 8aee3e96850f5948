import { Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { formatValue } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { Bullets } from "../../common/bullets.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import {
  ANALYSIS_FIELDS,
  PROGRESS_FIELDS,
  SOLVE_ARGUMENTS,
  SOLVE_VARIABLES,
  type SolvedPortfolio,
} from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { SwapList } from "../parts/swap-list.js";
import { DrawerSection } from "./drawer-section.js";

const EXPLANATION = graphql(`
  subscription Explanation(${SOLVE_VARIABLES}, $project: ID!) {
    update: explanations(${SOLVE_ARGUMENTS}, projects: [$project]) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS}
        projects {
          selected start loss preventedBy { description } opposite { status ${SWAP_FIELDS} }
          sooner { loss preventedBy { description } alternative { status ${SWAP_FIELDS} } }
        }
      }
    }
  }
`);

type Explanations = NonNullable<ResultOf<typeof EXPLANATION>["update"]["result"]>;
type Trial = NonNullable<Explanations["projects"][number]["sooner"]>;

/** Why a project is in or out, and in a plan why it does not start sooner. */
export function Explanation({ project, portfolio }: { project: string; portfolio: SolvedPortfolio }): ReactElement {
  const { periodName } = useCaseLookup();
  const analysis = useAnalysis(EXPLANATION, { whatIf: useResults().whatIf, project }, { rerunOnChange: true });
  const selected = analysis.result?.projects[0]?.selected ?? portfolio.selected.includes(project);
  return (
    <DrawerSection title={selected ? "Why it is in" : "Why it is out"}>
      <AnalysisView analysis={analysis}>
        {({ projects: [explanation], proven }) =>
          explanation && (
            <>
              <TrialResult
                trial={{ ...explanation, alternative: explanation.opposite }}
                forced={explanation.selected ? "without it" : "with it"}
                proven={proven}
              />
              {explanation.sooner && explanation.start && (
                <Stack gap="xs">
                  <Title order={3}>Why not before {periodName(explanation.start)}</Title>
                  <TrialResult trial={explanation.sooner} forced="that starts it sooner" proven={proven} />
                </Stack>
              )}
            </>
          )
        }
      </AnalysisView>
    </DrawerSection>
  );
}

interface TrialProps {
  trial: Trial;
  /** What the other portfolio is made to do, such as "without it". */
  forced: string;
  proven: boolean;
}

function TrialResult({ trial: { alternative, loss, preventedBy }, forced, proven }: TrialProps): ReactElement {
  const isPlan = useCaseLookup().periods.length > 0;
  const noun = isPlan ? "plan" : "portfolio";
  const describe = (): string => {
    if (alternative.status === "INFEASIBLE") return `No ${noun} ${forced} meets these conditions:`;
    if (loss === null) return `Time ran out before any ${noun} ${forced} was found.`;
    const best = `The best ${noun} ${proven ? forced : `found ${forced}`}`;
    const ties = isPlan
      ? "the cheaper is chosen, then the one that starts its projects earlier overall"
      : "the cheaper is chosen";
    if (loss === 0) return `It is a tie. ${best} is worth the same, and among equals ${ties}.`;
    return `${best} is worth ${formatValue(loss)} less. It would differ like this:`;
  };
  return (
    <Stack gap="xs">
      <Text size="sm">{describe()}</Text>
      {loss !== null && <SwapList swap={alternative} />}
      {preventedBy.length > 0 && <Bullets items={preventedBy.map((each) => each.description)} />}
    </Stack>
  );
}
