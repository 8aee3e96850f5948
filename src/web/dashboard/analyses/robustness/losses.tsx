import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describeDifference, describePoints } from "../../../../utils/index.js";
import { Section } from "../../../common/page.js";
import { SwapList } from "../../parts/swap-list.js";
import type { Exact } from "./operations.js";
import { describeLoss } from "./words.js";

export function Losses({ result }: { result: Exact }): ReactElement | null {
  const { maxRegretBounds: loss, worst, minimaxRegretBounds: least, minimaxPortfolio, recommended } = result;
  if (loss?.upper == null || worst === null) return null;
  const isSafer = least?.upper != null && least.upper < loss.upper;
  return (
    <Section
      title={loss.lower === loss.upper ? "The worst case" : "The worst case found"}
      lead="It is possible, but it need not be likely."
    >
      <div>
        <Text size="sm" mb={6}>
          {worst.description} A portfolio worth {describeDifference(loss.lower, recommended.value)} more would then
          differ like this.
        </Text>
        <SwapList swap={worst} />
      </div>
      {isSafer && minimaxPortfolio ? (
        <div>
          <Text size="sm" mb={6}>
            {least.lower === least.upper
              ? `The portfolio that risks least can lose ${describeLoss(least)}.`
              : `Another portfolio can lose at most ${describePoints(least.upper ?? 0)}, and none can promise less than ${describePoints(least.lower)}.`}{" "}
            It is worth {describePoints(minimaxPortfolio.value)} against {describePoints(recommended.value ?? 0)} as
            things stand, and differs like this.
          </Text>
          <SwapList swap={minimaxPortfolio} />
        </div>
      ) : (
        <Text size="sm">
          {least && least.lower === least.upper
            ? "No other portfolio risks less."
            : "No portfolio that risks less was found in the time."}
        </Text>
      )}
    </Section>
  );
}
