import { Button } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import { Navigate } from "react-router";
import type { WhatIf } from "../../../model/index.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Page } from "../../common/page.js";
import { Failure, Loading } from "../../common/states.js";
import { Notice } from "../parts/notice.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import { useProjectAddress } from "../project/address.js";
import { WhatIfBar } from "../what-if/bar.js";
import { WhatIfEditor } from "../what-if/editor.js";
import { isActive, parseWhatIf, serialiseWhatIf } from "../what-if/what-if.js";
import { Caveats } from "./caveats.js";
import { useCaseLookup, LiveCaseProvider } from "./case-lookup.js";
import { CannotSolve, Infeasible } from "./no-portfolio.js";
import { isSolved, LONGER_SECONDS, type SolvedPortfolio, DEFAULT_SECONDS } from "./operations.js";
import { ResultsContext, useLivePortfolio, useResults } from "./use-portfolio.js";

interface ResultsPageProps {
  title: string;
  lead?: string;
  actions?: ReactNode;
  children: ReactNode;
}

const NO_WHAT_IF: WhatIf = {};

/** The frame of a results screen. It subscribes to the portfolio under the URL's what-if, and shows that what-if. */
export function ResultsPage(props: ResultsPageProps): ReactElement {
  // Release 1.0.0 opened a project with this parameter, and people have shared such addresses.
  const [project] = useSearchParam("project");
  const addressOf = useProjectAddress();
  if (project !== null) return <Navigate to={addressOf(project)} replace />;
  return (
    <LiveCaseProvider title={props.title}>
      <ResultsProvider {...props} />
    </LiveCaseProvider>
  );
}

/** For a screen whose title needs the case, and which so has a `LiveCaseProvider` of its own. */
export function ResultsProvider({ title, lead, actions, children }: ResultsPageProps): ReactElement {
  const firstResource = useCaseLookup().resources[0]?.id;
  const [text, setText] = useSearchParam("whatIf");
  const parsed = useMemo(() => parseWhatIf(text, firstResource), [text, firstResource]);
  const whatIf = parsed ?? NO_WHAT_IF;
  const [editing, setEditing] = useState(false);
  const [longerFor, setLongerFor] = useState<WhatIf>();
  const seconds = longerFor === whatIf ? LONGER_SECONDS : DEFAULT_SECONDS;
  const live = useLivePortfolio(whatIf, seconds, parsed !== undefined);
  const baseCase = useLivePortfolio(NO_WHAT_IF, DEFAULT_SECONDS, isActive(whatIf));

  if (parsed === undefined) {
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
    setWhatIf: (next: WhatIf) => setText(serialiseWhatIf(next)),
    baseCase: isActive(whatIf) ? baseCase : live,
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
    </ResultsContext>
  );
}

/** Renders its children once there is a portfolio. Until then, it shows why there is none. */
export function WithPortfolio({ children }: { children(portfolio: SolvedPortfolio): ReactNode }): ReactElement {
  const { portfolio, failure, error, staleReason, improving, retry } = useResults();
  if (error !== undefined) return <Failure error={error} retry={retry} />;
  const isSearching = improving && portfolio?.status === "UNKNOWN";
  if (isSearching || (portfolio === undefined && failure === undefined))
    return <Loading label="Finding the best portfolio…" />;
  return (
    <StaleOverlay reason={staleReason}>
      {failure && <CannotSolve failure={failure} />}
      {portfolio?.infeasibility && <Infeasible why={portfolio.infeasibility} />}
      {portfolio && <Caveats portfolio={portfolio} />}
      {isSolved(portfolio) && children(portfolio)}
    </StaleOverlay>
  );
}
