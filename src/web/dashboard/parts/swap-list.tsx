import { Anchor, Box, Text } from "@mantine/core";
import { Fragment, type ReactElement, useState } from "react";
import {
  isEmptySwap,
  linesOf,
  type NameOf,
  type Periods,
  type Swap,
  SWAP_TITLES,
} from "../../common/portfolio-words.js";
import { formatNumber } from "../../../utils/index.js";
import { useCaseLookup } from "../live/case-lookup.js";
import type { SwapWord } from "../../../model/index.js";
import classes from "./swap-list.module.css";

const MAX_COLLAPSED = 4;

const COLOURS: Record<SwapWord, string> = { in: "green", out: "red", sooner: "blue", later: "yellow" };

/** The projects that come in, go out, start sooner and start later. */
export function SwapList({ swap, nameOf, periods }: { swap: Swap; nameOf?: NameOf; periods?: Periods }): ReactElement {
  const caseLookup = useCaseLookup();
  const [expanded, setExpanded] = useState(false);
  if (isEmptySwap(swap)) return <Text size="sm">The same projects</Text>;
  const side = ([word, names]: [SwapWord, string[]]): ReactElement => {
    const shown = expanded || names.length <= MAX_COLLAPSED ? names : names.slice(0, MAX_COLLAPSED - 1);
    return (
      <Fragment key={word}>
        <Text span inherit fw={620} c={`${COLOURS[word]}.8`}>
          {SWAP_TITLES[word]}:
        </Text>
        <div className={classes.names}>
          {shown.map((name, index) => (
            <Box key={index} component="span" className={classes.name} bg={`${COLOURS[word]}.1`}>
              {name}
              {index < shown.length - 1 && <span className={classes.separator}>;</span>}
            </Box>
          ))}
          {shown.length < names.length && (
            <Anchor component="button" type="button" inherit underline="always" onClick={() => setExpanded(true)}>
              and {formatNumber(names.length - shown.length)} more
            </Anchor>
          )}
        </div>
      </Fragment>
    );
  };
  return (
    <div className={classes.swap}>
      {linesOf(swap, nameOf ?? caseLookup.nameOf, periods ?? caseLookup.periods).map(side)}
    </div>
  );
}
