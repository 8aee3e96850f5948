import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import {
  formatFrequency,
  formatList,
  formatNumber,
  formatPercent,
  formatValue,
  pluralise,
} from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { BarChart, CHART_COLOURS } from "../parts/chart.js";
import { KeyFigures } from "../parts/key-figures.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { Notice } from "../parts/notice.js";
import { ProjectLink } from "../parts/outcome.js";
import { SwapList } from "../parts/swap-list.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";

const ROBUSTNESS = graphql(`
  subscription Robustness(${SOLVE_VARIABLES}) {
    update: robustness(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS} sampled samples basis optimalShare meanRegret worstRegret
        projects { project name recommended share chosen }
        worst { ${SWAP_FIELDS} weights { concern weight } }
      }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof ROBUSTNESS>["update"]["result"]>;

const BASIS_WORDS = {
  JUDGMENTS: "the agreed judgments allow",
  SCORES: "the agreed scores allow",
  PROPOSAL: "the panel’s proposal allows",
  IMPLIED: "are possible, since there are no judgments on them to go by",
};
const FREQUENCIES = { ALWAYS: "Always", SOMETIMES: "Sometimes", NEVER: "Never" };
const MAX_BARS = 20;

export function Robustness(): ReactElement {
  const analysis = useAnalysis(ROBUSTNESS, { whatIf: useResults().whatIf }, { wholePanel: true });
  return <AnalysisView analysis={analysis}>{(result) => <Samples result={result} />}</AnalysisView>;
}

function Samples({ result }: { result: Result }): ReactElement {
  const { concerns } = useCaseLookup();
  const { whatIf } = useResults();
  const { sampled, samples, basis, optimalShare, meanRegret, worstRegret, worst } = result;
  if (optimalShare === null || meanRegret === null || worstRegret === null) {
    return <Text size="sm">No draw was solved in the time.</Text>;
  }
  const projects = result.projects.toSorted((one, other) => other.share - one.share);
  const withFrequency = (frequency: string): Result["projects"] =>
    projects.filter(({ chosen }) => chosen === frequency);
  const borderline = withFrequency("SOMETIMES");
  const counts =
    `In these draws ${pluralise(withFrequency("ALWAYS").length, "project is", "projects are")} always chosen, ` +
    `${formatNumber(withFrequency("NEVER").length)} never, and ${formatNumber(borderline.length)} only sometimes.`;
  const worstWeights = (worst?.weights ?? [])
    .toSorted((one, other) => other.weight - one.weight)
    .map(
      ({ concern, weight }) =>
        `${concerns.find(({ id }) => id === concern)?.name ?? concern} ${formatPercent(weight, 1)}`,
    );
  return (
    <>
      {sampled ? (
        <Notice colour="blue" title="Sampled, not proven">
          Judgments in words leave some room in the weights. These figures hold for {pluralise(samples, "set")} of
          weights drawn at random from those that {BASIS_WORDS[basis]}. Weights that were not drawn could be worse for
          the portfolio.{" "}
          {basis === "PROPOSAL" &&
            "The draws do not cover how far the experts disagree: for that, see Experts compared."}
        </Notice>
      ) : (
        <Text size="sm">Only one set of weights is allowed, so there was nothing to sample.</Text>
      )}
      {whatIf.weights && (
        <Text size="sm">
          The draws do not follow the what-if&rsquo;s weights: this is how its portfolio fares under those that were
          judged.
        </Text>
      )}
      <KeyFigures
        figures={[
          {
            label: "Still the best in",
            value: formatFrequency(optimalShare),
            note: `of ${pluralise(samples, "draw")}`,
          },
          {
            label: "Average value lost",
            value: formatValue(meanRegret),
            note: "against the best portfolio of each draw",
          },
          { label: "Most value lost", value: formatValue(worstRegret), note: "in any of these draws" },
        ]}
      />
      <Section title="How often each project is chosen">
        {borderline.length > 0 ? (
          <BarChart
            caption={`${counts} The bars are ${borderline.length > MAX_BARS ? `the first ${MAX_BARS} of ` : ""}those that depend on the weights.`}
            bars={borderline.slice(0, MAX_BARS).map(({ name, share }) => ({ name, value: share }))}
            format={formatFrequency}
            fullScale={1}
            colour={CHART_COLOURS.attention}
          />
        ) : (
          <Text size="sm">{counts}</Text>
        )}
        <VirtualTable
          label="How often each project is chosen"
          rows={projects}
          columns={[
            { title: "Project", cell: ({ project }) => <ProjectLink project={project} /> },
            { title: "Recommended", cell: ({ recommended }) => (recommended ? "In" : "Out") },
            { title: "Chosen", cell: ({ chosen }) => FREQUENCIES[chosen] },
            { title: "Share of draws", align: "right", cell: ({ share }) => formatFrequency(share) },
          ]}
        />
      </Section>
      {worst && (
        <Section
          title="The worst draw"
          lead={`Its weights are ${formatList(worstWeights, 12)}. A portfolio worth ${formatValue(worstRegret)} more would differ like this.`}
        >
          <SwapList swap={worst} />
        </Section>
      )}
    </>
  );
}
