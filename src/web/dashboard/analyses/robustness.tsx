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
import { Analysed } from "../live/analysed.js";
import { useFacts } from "../live/facts.js";
import { ANALYSIS, ASKING, QUESTION, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Bars, INK } from "../parts/chart.js";
import { Figures } from "../parts/figures.js";
import { LongTable } from "../parts/long-table.js";
import { Notice } from "../parts/notice.js";
import { ProjectLink } from "../parts/outcome.js";
import { SwapList } from "../parts/swap-list.js";

const ROBUSTNESS = graphql(`
  subscription Robustness(${QUESTION}) {
    update: robustness(${ASKING}) {
      ${UPDATE}
      result {
        ${ANALYSIS} sampled samples basis optimalShare meanRegret worstRegret
        projects { project name recommended share chosen }
        worst { enter leave weights { concern weight } }
      }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof ROBUSTNESS>["update"]["result"]>;

const SOURCES = {
  JUDGMENTS: "the agreed judgments allow",
  SCORES: "the agreed scores allow",
  PROPOSAL: "the panel’s proposal allows",
  IMPLIED: "are possible, since there are no judgments on them to go by",
};
const FREQUENCIES = { ALWAYS: "Always", SOMETIMES: "Sometimes", NEVER: "Never" };
const MOST_CHARTED = 20;

export function Robustness(): ReactElement {
  const analysis = useAnalysis(ROBUSTNESS, { whatIf: useResults().whatIf }, { wholePanel: true });
  return <Analysed analysis={analysis}>{(result) => <Samples result={result} />}</Analysed>;
}

function Samples({ result }: { result: Result }): ReactElement {
  const { concerns } = useFacts();
  const { whatIf } = useResults();
  const { sampled, samples, basis, optimalShare, meanRegret, worstRegret, worst } = result;
  if (optimalShare === null || meanRegret === null || worstRegret === null) {
    return <Text size="sm">No draw was solved in the time.</Text>;
  }
  const projects = result.projects.toSorted((one, other) => other.share - one.share);
  const having = (frequency: string): Result["projects"] => projects.filter(({ chosen }) => chosen === frequency);
  const wavering = having("SOMETIMES");
  const counts =
    `In these draws ${pluralise(having("ALWAYS").length, "project is", "projects are")} always chosen, ` +
    `${formatNumber(having("NEVER").length)} never, and ${formatNumber(wavering.length)} only sometimes.`;
  const heaviest = (worst?.weights ?? [])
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
          weights drawn at random from those that {SOURCES[basis]}. Weights that were not drawn could be worse for the
          portfolio.{" "}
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
      <Figures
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
        {wavering.length > 0 ? (
          <Bars
            sentence={`${counts} The bars are ${wavering.length > MOST_CHARTED ? `the first ${MOST_CHARTED} of ` : ""}those that depend on the weights.`}
            bars={wavering.slice(0, MOST_CHARTED).map(({ name, share }) => ({ name, value: share }))}
            format={formatFrequency}
            whole={1}
            ink={INK.attention}
          />
        ) : (
          <Text size="sm">{counts}</Text>
        )}
        <LongTable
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
          lead={`Its weights are ${formatList(heaviest, 12)}. A portfolio worth ${formatValue(worstRegret)} more would differ like this.`}
        >
          <SwapList swap={worst} />
        </Section>
      )}
    </>
  );
}
