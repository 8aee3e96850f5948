import { Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { describePoints, formatAmount, formatPoints, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { UnprovenBadge } from "../parts/status-badges.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { DifferenceBar } from "./difference-bar.js";

const VARIANTS = graphql(`
  subscription Variants(${SOLVE_VARIABLES}) {
    update: variants(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} variants { variant status value fullValue cost selected ${SWAP_FIELDS} broken { description } } }
    }
  }
`);

type Variant = NonNullable<ResultOf<typeof VARIANTS>["update"]["result"]>["variants"][number];

const VARIANT_WORDS = {
  FULL: { title: "The full model", lead: "Interactions count, and projects under way may be stopped." },
  NO_TERMINATION: { title: "Stopping nothing", lead: "Every project under way goes on." },
  NO_INTERACTIONS: { title: "Ignoring interactions", lead: "Each project is taken alone. Rules still hold." },
};

export function Variants(): ReactElement {
  const { whatIf } = useResults();
  const analysis = useAnalysis(VARIANTS, { whatIf });
  const hasModelSettings = whatIf.interactions === false || whatIf.termination === false;
  const lead =
    "What a simpler model would fund, and what that is really worth." +
    (hasModelSettings
      ? " The what-if’s settings for interactions and stopping do not apply here: each model has its own."
      : "");
  return (
    <Section title="What interactions and stopping add" lead={lead}>
      <AnalysisView analysis={analysis}>{({ variants }) => <Comparison variants={variants} />}</AnalysisView>
    </Section>
  );
}

function Comparison({ variants }: { variants: Variant[] }): ReactElement {
  const { unit, costTitle } = useCaseLookup();
  const full = variants.find(({ variant }) => variant === "FULL")?.fullValue ?? null;
  const lossOf = ({ fullValue }: Variant): number | null =>
    full === null || fullValue === null ? null : full - fullValue;
  const largest = Math.max(...variants.map((variant) => lossOf(variant) ?? 0));
  const lossCell = (variant: Variant): ReactNode => {
    const loss = lossOf(variant);
    if (variant.variant === "FULL" || loss === null) return "–";
    return <DifferenceBar difference={loss} total={full} largest={largest} />;
  };
  return (
    <>
      {full !== null && <Text size="sm">The full model gives {describePoints(full)}.</Text>}
      <VirtualTable
        label="Each model’s portfolio"
        stacks
        rows={variants}
        columns={[
          { title: "Model", minWidth: 170, cell: (variant) => <ModelName variant={variant} /> },
          { title: "Points", align: "right", minWidth: 100, cell: (variant) => <Worth variant={variant} /> },
          { title: "Points lost", align: "right", cell: lossCell },
          {
            title: costTitle("Budget used"),
            align: "right",
            minWidth: 90,
            cell: ({ cost }) => (cost === null ? "–" : formatAmount(cost, unit)),
          },
          { title: "How it differs", minWidth: 180, cell: describeDifferences },
        ]}
      />
      {variants.map(
        ({ variant, broken }) =>
          broken.length > 0 && (
            <Notice key={variant} colour="red" title={`${VARIANT_WORDS[variant].title} would in fact break`}>
              <Bullets items={broken.map(({ description }) => description)} />
            </Notice>
          ),
      )}
    </>
  );
}

function ModelName({ variant: { variant, status, broken } }: { variant: Variant }): ReactElement {
  return (
    <>
      <b>{VARIANT_WORDS[variant].title}</b>
      {broken.length > 0 && " (breaks a rule)"}
      <UnprovenBadge status={status} />
      <Text size="xs" c="dimmed">
        {VARIANT_WORDS[variant].lead}
      </Text>
    </>
  );
}

function Worth({ variant: { value, fullValue } }: { variant: Variant }): ReactNode {
  if (value === null || fullValue === null) return "–";
  const [apparent, actual] = [formatPoints(value), formatPoints(fullValue)];
  return (
    <>
      {actual}
      {apparent !== actual && (
        <Text size="xs" c="dimmed">
          looks like {apparent}
        </Text>
      )}
    </>
  );
}

function describeDifferences(variant: Variant): ReactNode {
  if (variant.status === "INFEASIBLE") return "No portfolio meets the rules.";
  if (variant.cost === null) return "Time ran out before a portfolio was found.";
  return variant.variant === "FULL" ? (
    `Funds ${pluralise(variant.selected.length, "project")}`
  ) : (
    <SwapList swap={variant} />
  );
}
