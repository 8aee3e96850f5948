import { Anchor, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { isEmptySwap, linesOf, type NameOf, type Swap, SWAP_TITLES } from "../../common/portfolio-words.js";
import { formatNumber } from "../../../utils/index.js";
import { useCaseLookup } from "../live/case-lookup.js";
import type { SwapWord } from "../../../model/index.js";

const MAX_COLLAPSED = 6;

const COLOURS: Record<SwapWord, string> = { in: "green.8", out: "red.8", sooner: "blue.8", later: "yellow.9" };

/** The projects that come in, go out, start sooner and start later. */
export function SwapList({ swap, nameOf }: { swap: Swap; nameOf?: NameOf }): ReactElement {
  const caseLookup = useCaseLookup();
  const [expanded, setExpanded] = useState(false);
  const side = ([word, names]: [SwapWord, string[]]): ReactElement => {
    const shown = expanded ? names : names.slice(0, MAX_COLLAPSED);
    return (
      <Text key={word} size="sm">
        <Text span inherit fw={620} c={COLOURS[word]}>
          {SWAP_TITLES[word]}:
        </Text>{" "}
        {shown.join("; ")}{" "}
        {shown.length < names.length && (
          <Anchor component="button" type="button" inherit underline="always" onClick={() => setExpanded(true)}>
            and {formatNumber(names.length - shown.length)} more
          </Anchor>
        )}
      </Text>
    );
  };
  return (
    <Stack gap={2}>
      {isEmptySwap(swap) && <Text size="sm">The same projects</Text>}
      {linesOf(swap, nameOf ?? caseLookup.nameOf, caseLookup.periods).map(side)}
    </Stack>
  );
}
