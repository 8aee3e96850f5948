import { Card, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatList, pluralise, quoteName } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { formatCountOf, isEmptySwap, SWAP_FIELDS } from "../../common/portfolio-words.js";
import { Empty } from "../../common/states.js";
import { AnalysisView } from "../live/analysis-view.js";
import { MatrixName } from "../live/caveats.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Disclosure } from "../parts/disclosure.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { SwapList } from "../parts/swap-list.js";
import { DifferenceBar } from "./difference-bar.js";
import { PortfolioGrid } from "./portfolio-grid.js";

const DISAGREEMENTS = graphql(`
  subscription ExpertPortfolios(${SOLVE_VARIABLES}) {
    update: disagreements(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS}
        portfolios { expert name status value regret ${SWAP_FIELDS} repaired unusable warnings { message } }
        matrices { matrix stake ${SWAP_FIELDS} }
        joint { matrices stake ${SWAP_FIELDS} }
      }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof DISAGREEMENTS>["update"]["result"]>;

export function ExpertsCompared(): ReactElement {
  const analysis = useAnalysis(DISAGREEMENTS, { whatIf: useResults().whatIf }, { wholePanel: true });
  return (
    <AnalysisView analysis={analysis}>
      {(result) =>
        result.portfolios.length > 0 ? (
          <Comparison result={result} />
        ) : (
          <Card>
            <Empty icon={IconUsers} title="No experts to compare">
              Their portfolios appear once they have judged, and once the round lets you see their answers.
            </Empty>
          </Card>
        )
      }
    </AnalysisView>
  );
}

function Topics({ matrices }: { matrices: string[] }): ReactNode {
  return matrices.map((matrix, index) => (
    <Fragment key={matrix}>
      {index > 0 && (index === 1 ? " together with " : " and ")}
      <MatrixName matrix={matrix} />
    </Fragment>
  ));
}

function Comparison({ result: { portfolios, matrices, joint, recommended } }: { result: Result }): ReactElement {
  const outline = useOutline();
  const listMatrices = (ids: string[]): string =>
    formatList(ids.map((id) => quoteName(outline.matrices.find((each) => each.id === id)?.name ?? id)));
  const experts = portfolios.filter(({ expert }) => expert !== null);
  const agreeing = experts.filter((view) => view.value !== null && isEmptySwap(view));
  const byRegret = portfolios.toSorted((one, other) => other.regret - one.regret);
  const largestRegret = byRegret[0]?.regret ?? 0;
  const alone = matrices
    .filter(({ stake }) => stake > 0)
    .map((dispute) => ({ ...dispute, matrices: [dispute.matrix] }));
  const atStake = [...alone, ...joint].sort((one, other) => other.stake - one.stake);
  const notes = portfolios.flatMap(({ name, repaired, unusable, warnings }) => [
    ...warnings.map(({ message }) => `${name}: ${message}`),
    ...(repaired.length > 0
      ? [
          `${name} has answers that contradict each other in ${listMatrices(repaired)}, so the nearest that do not were used.`,
        ]
      : []),
    ...(unusable.length > 0
      ? [`${name} gives no usable scale in ${listMatrices(unusable)}, so the case’s own was used.`]
      : []),
  ]);
  return (
    <>
      <Section
        title="Each expert’s own portfolio"
        lead="The best portfolio on one person’s judgments alone. What they have not judged stays as in the case."
      >
        <Text size="sm">
          {formatCountOf(agreeing.length, experts.length, "experts")} would choose the recommended portfolio.
        </Text>
        <PortfolioGrid label="Projects in each expert’s portfolio" recommended={recommended} portfolios={portfolios} />
        {notes.length > 0 && (
          <Disclosure summary={`${pluralise(notes.length, "note")} on these portfolios`}>
            <Bullets items={notes} />
          </Disclosure>
        )}
      </Section>
      {largestRegret > 0 && (
        <Section
          title="What each would give up"
          lead="How far the recommended portfolio falls short of each one’s best, by their own judgments."
        >
          <VirtualTable
            label="What each would give up"
            stacks
            rows={byRegret.filter(({ value }) => value !== null)}
            columns={[
              { title: "Judgments of", minWidth: 160, cell: ({ name }) => name },
              {
                title: "Points given up",
                align: "right",
                cell: ({ regret }) => (
                  <DifferenceBar difference={regret} total={recommended.value} largest={largestRegret} />
                ),
              },
              { title: "What they would change", minWidth: 180, cell: (swap) => <SwapList swap={swap} /> },
            ]}
          />
        </Section>
      )}
      <Section
        title="Disagreements that matter"
        lead="The most points that turn on one expert’s view of a topic, or on several topics that matter only together."
      >
        {atStake.length > 0 ? (
          <VirtualTable
            label="Disagreements that change the portfolio"
            stacks
            rows={atStake}
            columns={[
              { title: "Judgments on", minWidth: 160, cell: (dispute) => <Topics matrices={dispute.matrices} /> },
              {
                title: "Points at stake",
                align: "right",
                cell: ({ stake }) => (
                  <DifferenceBar difference={stake} total={recommended.value} largest={atStake[0]?.stake ?? 0} />
                ),
              },
              { title: "What would change", minWidth: 180, cell: (swap) => <SwapList swap={swap} /> },
            ]}
          />
        ) : (
          <Text size="sm">No disagreement was found to change the portfolio.</Text>
        )}
      </Section>
    </>
  );
}
