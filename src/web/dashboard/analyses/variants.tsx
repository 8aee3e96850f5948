import { SimpleGrid, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatAmount, formatValue, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { isSame } from "../../common/portfolio-words.js";
import { Analysed } from "../live/analysed.js";
import { useFacts } from "../live/facts.js";
import { ANALYSIS, ASKING, QUESTION, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Bars } from "../parts/chart.js";
import { Unproven } from "../parts/marks.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";

const VARIANTS = graphql(`
  subscription Variants(${QUESTION}) {
    update: variants(${ASKING}) {
      ${UPDATE}
      result { ${ANALYSIS} variants { variant status value fullValue cost selected enter leave broken { description } } }
    }
  }
`);

type Variant = NonNullable<ResultOf<typeof VARIANTS>["update"]["result"]>["variants"][number];

const MODELS = {
  FULL: { title: "The full model", lead: "Interactions count, and projects under way may be stopped." },
  NO_TERMINATION: { title: "Stopping nothing", lead: "Every project under way goes on." },
  NO_INTERACTIONS: { title: "Ignoring interactions", lead: "Each project is taken alone. Rules still hold." },
};

function verdictOn(variant: Variant): string {
  const { title } = MODELS[variant.variant];
  if (variant.status === "UNKNOWN") return `${title} gave no portfolio in the time.`;
  if (variant.fullValue === null) return `${title} gives no portfolio.`;
  if (variant.variant === "FULL") return `${title} gives ${formatValue(variant.fullValue)}.`;
  if (isSame(variant)) return `${title} picks the same projects.`;
  const [looks, is] = [formatValue(variant.value ?? 0), formatValue(variant.fullValue)];
  const worth = looks === is ? `worth ${is}` : `that looks worth ${looks} and is worth ${is}`;
  return `${title} picks a portfolio ${worth}${variant.broken.length > 0 ? ", but which would break a rule" : ""}.`;
}

export function Variants(): ReactElement {
  const { whatIf } = useResults();
  const analysis = useAnalysis(VARIANTS, { whatIf });
  const switched = whatIf.interactions === false || whatIf.termination === false;
  return (
    <Analysed analysis={analysis}>
      {({ variants }) => (
        <>
          <Section
            title="What each model’s portfolio is really worth"
            lead={
              switched &&
              "The what-if’s settings for interactions and stopping do not apply here: each model has its own."
            }
          >
            <Bars
              sentence={variants.map(verdictOn).join(" ")}
              bars={variants.flatMap(({ variant, fullValue, broken }) =>
                fullValue === null
                  ? []
                  : [{ name: MODELS[variant].title + (broken.length > 0 ? " (breaks a rule)" : ""), value: fullValue }],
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
    </Analysed>
  );
}

function VariantCard({ variant }: { variant: Variant }): ReactElement {
  const { unit } = useFacts();
  const { status, cost, selected, broken } = variant;
  const none = status === "INFEASIBLE" ? "No portfolio meets the rules." : "Time ran out before a portfolio was found.";
  return (
    <Section {...MODELS[variant.variant]}>
      <Text component="div" size="sm" fw={600}>
        {cost === null ? none : `${pluralise(selected.length, "project")} for ${formatAmount(cost, unit)} net`}
        <Unproven status={status} />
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
