import { SimpleGrid, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { describePoints, formatPoints, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { isEmptySwap, SWAP_FIELDS } from "../../common/portfolio-words.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { BarChart } from "../parts/chart.js";
import { UnprovenBadge } from "../parts/status-badges.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";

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

function describeVariant(variant: Variant): string {
  const { title } = VARIANT_WORDS[variant.variant];
  if (variant.status === "UNKNOWN") return `${title} gave no portfolio in the time.`;
  if (variant.fullValue === null) return `${title} gives no portfolio.`;
  if (variant.variant === "FULL") return `${title} gives ${describePoints(variant.fullValue)}.`;
  if (isEmptySwap(variant)) return `${title} picks the same projects.`;
  const apparent = describePoints(variant.value ?? 0);
  const actual = describePoints(variant.fullValue);
  const worth = apparent === actual ? `worth ${actual}` : `that looks worth ${apparent} and is worth ${actual}`;
  return `${title} picks a portfolio ${worth}${variant.broken.length > 0 ? ", but which would break a rule" : ""}.`;
}

export function Variants(): ReactElement {
  const { whatIf } = useResults();
  const analysis = useAnalysis(VARIANTS, { whatIf });
  const hasModelSettings = whatIf.interactions === false || whatIf.termination === false;
  return (
    <AnalysisView analysis={analysis}>
      {({ variants }) => (
        <>
          <Section
            title="What each model’s portfolio is really worth, in points"
            lead={
              hasModelSettings &&
              "The what-if’s settings for interactions and stopping do not apply here: each model has its own."
            }
          >
            <BarChart
              caption={variants.map(describeVariant).join(" ")}
              format={formatPoints}
              bars={variants.flatMap(({ variant, fullValue, broken }) =>
                fullValue === null
                  ? []
                  : [
                      {
                        name: VARIANT_WORDS[variant].title + (broken.length > 0 ? " (breaks a rule)" : ""),
                        value: fullValue,
                      },
                    ],
              )}
            />
          </Section>
          <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="lg" style={{ alignItems: "start" }}>
            {variants.map((variant) => (
              <VariantCard key={variant.variant} variant={variant} />
            ))}
          </SimpleGrid>
        </>
      )}
    </AnalysisView>
  );
}

function VariantCard({ variant }: { variant: Variant }): ReactElement {
  const { formatCost } = useCaseLookup();
  const { status, cost, selected, broken } = variant;
  const none = status === "INFEASIBLE" ? "No portfolio meets the rules." : "Time ran out before a portfolio was found.";
  return (
    <Section {...VARIANT_WORDS[variant.variant]}>
      <Text component="div" size="sm" fw={600}>
        {cost === null ? none : `${pluralise(selected.length, "project")}, using ${formatCost(cost)} of the budget`}
        <UnprovenBadge status={status} />
      </Text>
      {cost !== null && variant.variant !== "FULL" && <SwapList swap={variant} />}
      {broken.length > 0 && (
        <Notice colour="red" title="It would in fact break">
          <Bullets items={broken.map(({ description }) => description)} />
        </Notice>
      )}
    </Section>
  );
}
