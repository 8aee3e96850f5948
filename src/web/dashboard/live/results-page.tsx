import { Button } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import type { WhatIf } from "../../../model/index.js";
import { useInAddress } from "../../common/address.js";
import { Page } from "../../common/page.js";
import { Failure, Loading } from "../../common/states.js";
import { Notice } from "../parts/notice.js";
import { Staleness } from "../parts/staleness.js";
import { ProjectDrawer } from "../recommendation/project-drawer.js";
import { WhatIfBar } from "../what-if/bar.js";
import { WhatIfEditor } from "../what-if/editor.js";
import { isActive, readWhatIf, writeWhatIf } from "../what-if/what-if.js";
import { Caveats } from "./caveats.js";
import { useFacts, WithFacts } from "./facts.js";
import { CannotSolve, Infeasible } from "./no-portfolio.js";
import { isSolved, LONGER_SECONDS, type Solved, USUAL_SECONDS } from "./operations.js";
import { ResultsContext, useLivePortfolio, useResults } from "./use-portfolio.js";

interface ResultsPageProps {
  title: string;
  lead: string;
  actions?: ReactNode;
  children: ReactNode;
}

const NONE: WhatIf = {};

/** A screen of results: it follows the portfolio under the what-if in the address, and shows that what-if. */
export function ResultsPage(props: ResultsPageProps): ReactElement {
  return (
    <WithFacts title={props.title}>
      <UnderWhatIf {...props} />
    </WithFacts>
  );
}

function UnderWhatIf({ title, lead, actions, children }: ResultsPageProps): ReactElement {
  const money = useFacts().resources[0]?.id;
  const [text, setText] = useInAddress("whatIf");
  const read = useMemo(() => readWhatIf(text, money), [text, money]);
  const whatIf = read ?? NONE;
  const [editing, setEditing] = useState(false);
  const [longerFor, setLongerFor] = useState<WhatIf>();
  const seconds = longerFor === whatIf ? LONGER_SECONDS : USUAL_SECONDS;
  const live = useLivePortfolio(whatIf, seconds, read !== undefined);
  const standing = useLivePortfolio(NONE, USUAL_SECONDS, isActive(whatIf));

  if (read === undefined) {
    const action = { label: "Show the case as it stands", run: () => setText(null) };
    return (
      <Page title={title}>
        <Notice colour="red" title="The what-if in this address cannot be read" action={action}>
          Part of the address may have been lost when it was copied.
        </Notice>
      </Page>
    );
  }
  const results = {
    ...live,
    whatIf,
    setWhatIf: (next: WhatIf) => setText(writeWhatIf(next)),
    standing: isActive(whatIf) ? standing : live,
    seconds,
    searchLonger: () => setLongerFor(whatIf),
  };
  const edit = (
    <Button
      variant="default"
      leftSection={<IconAdjustmentsHorizontal size={16} />}
      aria-expanded={editing}
      onClick={() => setEditing(!editing)}
    >
      What if…
    </Button>
  );
  return (
    <ResultsContext value={results}>
      <Page
        title={isActive(whatIf) ? `${title} (what-if)` : title}
        lead={lead}
        actions={
          <>
            {edit}
            {actions}
          </>
        }
      >
        {editing && <WhatIfEditor onClose={() => setEditing(false)} />}
        {isActive(whatIf) && <WhatIfBar />}
        {children}
      </Page>
      <ProjectDrawer />
    </ResultsContext>
  );
}

/** Its content once there is a portfolio, and until then the reason why there is none. */
export function WithPortfolio({ children }: { children(portfolio: Solved): ReactNode }): ReactElement {
  const { portfolio, failure, error, stale, retry } = useResults();
  if (error !== undefined) return <Failure error={error} retry={retry} />;
  if (portfolio === undefined && failure === undefined) return <Loading label="Finding the best portfolio…" />;
  return (
    <Staleness reason={stale}>
      {failure && <CannotSolve failure={failure} />}
      {portfolio?.infeasibility && <Infeasible why={portfolio.infeasibility} />}
      {portfolio && <Caveats portfolio={portfolio} />}
      {isSolved(portfolio) && children(portfolio)}
    </Staleness>
  );
}
