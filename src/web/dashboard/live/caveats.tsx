import { Anchor, Stack, Text } from "@mantine/core";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { Link } from "react-router";
import { useOutline } from "../../api/session.js";
import { PortfolioWarnings } from "../../common/portfolio-warnings.js";
import { Notice } from "../parts/notice.js";
import { searchLongerAction } from "./analysis-view.js";
import { LONGER_SECONDS, type Portfolio } from "./operations.js";
import { useResults } from "./use-portfolio.js";

/** A matrix's name. For a moderator, it links to the matrix's reconcile screen. */
export function MatrixName({ matrix, children }: { matrix: string; children?: ReactNode }): ReactNode {
  const { caseId, matrices, you } = useOutline();
  const name = children ?? matrices.find(({ id }) => id === matrix)?.name ?? matrix;
  if (you.role !== "moderator") return name;
  return (
    <Anchor
      component={Link}
      to={`/cases/${caseId}/reconcile/${encodeURIComponent(matrix)}`}
      inherit
      c="inherit"
      underline="always"
    >
      {name}
    </Anchor>
  );
}

export function ProvisionalNotice({ matrices }: { matrices: string[] }): ReactNode {
  return (
    matrices.length > 0 && (
      <Notice title="Provisional">
        <Text size="sm">
          These results may change, because nothing is agreed yet for:{" "}
          {matrices.map((matrix, index) => (
            <Fragment key={matrix}>
              {index > 0 && "; "}
              <MatrixName matrix={matrix} />
            </Fragment>
          ))}
          . The panel&rsquo;s answers stand in as far as you may see them, and otherwise only the order that the case
          implies.
        </Text>
      </Notice>
    )
  );
}

/** A portfolio's warnings: not proven optimal, based on matrices that are not agreed yet, and any others. */
export function Caveats({ portfolio }: { portfolio: Portfolio }): ReactElement | null {
  const { status, warnings, provisional } = portfolio;
  const { seconds, searchLonger } = useResults();
  if (warnings.length === 0) return null;
  const unproven = warnings.find(({ code }) => code === "NOT_PROVEN");
  return (
    <Stack gap="xs">
      {unproven && (
        <Notice
          title={status === "UNKNOWN" ? "No portfolio found yet" : "Not proven to be the best"}
          action={searchLongerAction(seconds < LONGER_SECONDS ? searchLonger : undefined)}
        >
          {unproven.message}
        </Notice>
      )}
      <ProvisionalNotice matrices={provisional} />
      <PortfolioWarnings warnings={warnings} />
    </Stack>
  );
}
