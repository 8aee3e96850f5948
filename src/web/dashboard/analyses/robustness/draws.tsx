import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import {
  describePoints,
  formatFrequency,
  formatNumber,
  formatShareOfTotal,
  pluralise,
} from "../../../../utils/index.js";
import { Section } from "../../../common/page.js";
import { isEmptySwap, swapBetween } from "../../../common/portfolio-words.js";
import { Failure, Loading } from "../../../common/states.js";
import { useAnalysis } from "../../live/use-analysis.js";
import { useResults } from "../../live/use-portfolio.js";
import { BarChart, CHART_COLOURS } from "../../parts/chart.js";
import { KeyFigures } from "../../parts/key-figures.js";
import { DRAWS, type Exact } from "./operations.js";

const MAX_BARS = 20;

/** Draws show what is typical, and prove nothing: they are counted, and never called always or never. */
export function Draws({ exact }: { exact: Exact }): ReactElement | null {
  const { result, error, runAgain } = useAnalysis(DRAWS, { whatIf: useResults().whatIf }, { wholePanel: true });
  if (error !== undefined) return <Failure error={error} retry={runAgain} />;
  if (result === undefined) return <Loading label="Drawing weights at random…" />;
  const { sampled, samples, optimalShare, meanRegret, worstRegret } = result;
  // Under a time limit, the two analyses can start from different portfolios.
  const isSamePortfolio = isEmptySwap(swapBetween(exact.recommended, result.recommended));
  if (!sampled || !isSamePortfolio || optimalShare === null || meanRegret === null || worstRegret === null) return null;
  const draws = pluralise(samples, "draw");
  const shareOf = (loss: number): string => {
    const share = formatShareOfTotal(loss, result.recommended.value);
    return share === undefined ? "" : `${share} of the portfolio’s value, `;
  };
  const mixed = result.projects
    .filter(({ chosen }) => chosen === "SOMETIMES")
    .toSorted((one, other) => other.share - one.share);
  const moved = new Set(mixed.map(({ project }) => project));
  const missed = exact.borderline.filter((project) => !moved.has(project)).length;
  return (
    <Section
      title="A typical case"
      lead={`From ${pluralise(samples, "set")} of weights drawn at random among those allowed. Nothing else varies in them, and they prove nothing.`}
    >
      <KeyFigures
        figures={[
          {
            label: "Still the best",
            value:
              optimalShare === 1
                ? `In all ${draws}`
                : `In ${formatNumber(Math.round(optimalShare * samples))} of ${draws}`,
          },
          {
            label: "Average loss",
            value: describePoints(meanRegret),
            note: `${shareOf(meanRegret)}against the best portfolio of each draw`,
          },
          {
            label: "Largest loss seen",
            value: describePoints(worstRegret),
            note: `${shareOf(worstRegret)}in these ${draws}`,
          },
        ]}
      />
      {missed > 0 && (
        <Text size="sm">
          Close calls that no draw tipped: {formatNumber(missed)} of {formatNumber(exact.borderline.length)}.
        </Text>
      )}
      {mixed.length > 0 && (
        <BarChart
          caption={`The share of draws in which a project is funded, for ${mixed.length > MAX_BARS ? `the first ${MAX_BARS} of ` : ""}those that the draws tipped.`}
          bars={mixed.slice(0, MAX_BARS).map(({ name, share }) => ({ name, value: share }))}
          format={formatFrequency}
          fullScale={1}
          colour={CHART_COLOURS.attention}
        />
      )}
    </Section>
  );
}
