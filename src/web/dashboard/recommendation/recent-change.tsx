import { Alert, Text } from "@mantine/core";
import { IconArrowsExchange } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { describePoints } from "../../../utils/index.js";
import { isEmptySwap, swapBetween } from "../../common/portfolio-words.js";
import type { SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { SwapList } from "../parts/swap-list.js";

/**
 * `earlier` is the portfolio that the user last saw, if a live update has changed it since. It stays the same until
 * it is dismissed, so that several updates are reported as one change.
 */
export function useLastSeenPortfolio(portfolio: SolvedPortfolio): { earlier?: SolvedPortfolio; dismiss(): void } {
  const { whatIf, staleReason, improving } = useResults();
  const [seen, setSeen] = useState(staleReason ? undefined : { whatIf, portfolio, improving });
  const dismiss = (): void => setSeen({ whatIf, portfolio, improving });
  // A search that is still running is expected to change the portfolio, and says so itself.
  const isNextStage =
    seen?.improving && seen.portfolio !== portfolio && seen.portfolio.fingerprint === portfolio.fingerprint;
  if (seen?.whatIf !== whatIf || isNextStage) {
    if (staleReason === undefined) dismiss();
    return { dismiss };
  }
  const earlier = seen.portfolio;
  const same = earlier.value === portfolio.value && isEmptySwap(swapBetween(earlier, portfolio));
  return { earlier: same ? undefined : earlier, dismiss };
}

interface ChangeNoticeProps {
  earlier: SolvedPortfolio;
  portfolio: SolvedPortfolio;
  onClose(): void;
}

export function ChangeNotice({ earlier, portfolio, onClose }: ChangeNoticeProps): ReactElement {
  const [from, to] = [describePoints(earlier.value), describePoints(portfolio.value)];
  return (
    <Alert
      color="blue"
      role="status"
      title="Changed while you were watching"
      icon={<IconArrowsExchange size={20} />}
      withCloseButton
      closeButtonLabel="Dismiss the change"
      onClose={onClose}
      py="sm"
    >
      <SwapList swap={swapBetween(earlier, portfolio)} />
      <Text size="sm">
        {from === to ? `The total value is still about ${to}.` : `The total value went from ${from} to ${to}.`}
      </Text>
    </Alert>
  );
}
