import { Anchor, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { isEmptySwap, type NameOf, type Swap } from "../../common/portfolio-words.js";
import { formatNumber } from "../../../utils/index.js";
import { useCaseLookup } from "../live/case-lookup.js";

const MAX_COLLAPSED = 6;

/** The projects that come in and go out. */
export function SwapList({ swap, nameOf }: { swap: Swap; nameOf?: NameOf }): ReactElement {
  const caseLookup = useCaseLookup();
  const [expanded, setExpanded] = useState(false);
  const side = (word: string, colour: string, ids: readonly string[]): ReactElement | false => {
    const shown = expanded ? ids : ids.slice(0, MAX_COLLAPSED);
    return (
      ids.length > 0 && (
        <Text size="sm">
          <Text span inherit fw={620} c={colour}>
            {word}:
          </Text>{" "}
          {shown.map(nameOf ?? caseLookup.nameOf).join("; ")}{" "}
          {shown.length < ids.length && (
            <Anchor component="button" type="button" inherit underline="always" onClick={() => setExpanded(true)}>
              and {formatNumber(ids.length - shown.length)} more
            </Anchor>
          )}
        </Text>
      )
    );
  };
  return (
    <Stack gap={2}>
      {isEmptySwap(swap) && <Text size="sm">The same projects</Text>}
      {side("In", "green.8", swap.enter)}
      {side("Out", "red.8", swap.leave)}
    </Stack>
  );
}
