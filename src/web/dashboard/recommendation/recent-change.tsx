import { Alert, Text } from "@mantine/core";
import { IconArrowsExchange } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { formatValue } from "../../../utils/index.js";
import { isSame, swapBetween } from "../../common/portfolio-words.js";
import type { Solved } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { SwapList } from "../parts/swap-list.js";

/** The portfolio that the person last took in, while the case has since made it another. A burst of changes adds up. */
export function useEarlier(portfolio: Solved): { earlier?: Solved; dismiss(): void } {
  const { whatIf, stale } = useResults();
  const [seen, setSeen] = useState(stale ? undefined : { whatIf, portfolio });
  const dismiss = (): void => setSeen({ whatIf, portfolio });
  if (seen?.whatIf !== whatIf) {
    if (stale === undefined) dismiss();
    return { dismiss };
  }
  const earlier = seen.portfolio;
  const same = earlier.value === portfolio.value && isSame(swapBetween(earlier.selected, portfolio.selected));
  return { earlier: same ? undefined : earlier, dismiss };
}

interface ChangeNoticeProps {
  earlier: Solved;
  portfolio: Solved;
  onClose(): void;
}

export function ChangeNotice({ earlier, portfolio, onClose }: ChangeNoticeProps): ReactElement {
  const [from, to] = [formatValue(earlier.value), formatValue(portfolio.value)];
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
      <SwapList swap={swapBetween(earlier.selected, portfolio.selected)} />
      <Text size="sm">
        {from === to ? `The total value is still about ${to}.` : `The total value went from ${from} to ${to}.`}
      </Text>
    </Alert>
  );
}
