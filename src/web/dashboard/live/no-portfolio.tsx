import { Button, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { useOutline } from "../../api/session.js";
import { formatList, formatQuantity } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { Notice } from "../parts/notice.js";
import { isActive, withBudget, withPeriodBudget } from "../what-if/what-if.js";
import { MatrixName } from "./caveats.js";
import { useCaseLookup } from "./case-lookup.js";
import type { Portfolio, SolveFailure } from "./operations.js";
import { useResults } from "./use-portfolio.js";

const CASE_ERROR_TITLES: Partial<Record<SolveFailure["code"], string>> = {
  INCOMPLETE: "The case is not complete yet",
  INCONSISTENT: "The agreed judgments contradict one another",
  INVALID_INPUT: "The projects cannot be valued",
};

/** Lists what must be fixed before the case can be solved, with links for moderators. */
export function CannotSolve({ failure: { code, message, problems } }: { failure: SolveFailure }): ReactElement {
  const { caseId, matrices, you } = useOutline();
  const { whatIf, baseCase, retry } = useResults();
  const isModerator = you.role === "moderator";
  const title = CASE_ERROR_TITLES[code];
  if (title === undefined) return <Failure error={{ message }} retry={retry} />;
  if (code === "INVALID_INPUT" && isActive(whatIf) && baseCase.failure === undefined) {
    return (
      <Notice colour="red" title="This what-if does not fit the case">
        <Bullets items={problems.length > 0 ? problems.map((problem) => problem.message) : [message]} />
      </Notice>
    );
  }
  const items = problems.map(({ place, message: text }) => (
    <>
      {text}{" "}
      {isModerator && matrices.some(({ id }) => id === place) && (
        <MatrixName matrix={place}>Open these judgments</MatrixName>
      )}
    </>
  ));
  const checklist = isModerator && code === "INCOMPLETE" && (
    <Button component={Link} to={`/cases/${caseId}/overview`}>
      Open the checklist
    </Button>
  );
  return (
    <Section
      title={title}
      lead={`The portfolio appears here as soon as ${isModerator ? "you have" : "a moderator has"} put this right.`}
      actions={checklist}
    >
      <Bullets items={items.length > 0 ? items : [message]} />
    </Section>
  );
}

type Infeasibility = NonNullable<Portfolio["infeasibility"]>;

/** The rules that conflict, and the budget increases that would make the case feasible. */
export function Infeasible({ why: { conflict, minimal, cures, curesProven } }: { why: Infeasibility }): ReactElement {
  const { whatIf, setWhatIf } = useResults();
  const caseLookup = useCaseLookup();
  const tryBudgetIncreases = ({ increases }: Infeasibility["cures"][number]): void =>
    setWhatIf(
      increases.reduce(
        (tried, { resource, period, budget }) =>
          period === null
            ? withBudget(tried, caseLookup, resource, budget)
            : withPeriodBudget(tried, caseLookup, resource, period, budget),
        whatIf,
      ),
    );
  const when = (period: string | null): string =>
    period !== null ? ` in ${caseLookup.periodName(period)}` : caseLookup.periods.length > 0 ? " over all periods" : "";
  return (
    <Section title="No portfolio meets all the rules">
      <Notice colour="red" title={conflict.length === 1 ? "This cannot be met" : "These cannot all hold"}>
        <Bullets items={conflict.map(({ description }) => description)} />
        <Text size="sm" mt="xs">
          {minimal
            ? "Dropping any one lets the rest hold, though other rules may clash too."
            : "Time ran out before this list was narrowed down, so some of it may play no part."}
        </Text>
      </Notice>
      <Stack gap="xs">
        <Title order={3}>Would more budget cure it?</Title>
        {cures.length === 0 && (
          <Text size="sm">
            {curesProven
              ? "No. No budget would be enough, so one of these must change."
              : "Time ran out before that was known."}
          </Text>
        )}
        {cures.map((cure, index) => (
          <Group key={index} gap="sm">
            <Text size="sm">
              {index === 0 ? "Yes: raise" : "Or raise"}{" "}
              {formatList(
                cure.increases.map(
                  ({ name, unit, period, extra, budget }) =>
                    `${name}${when(period)} by ${formatQuantity(extra, unit ?? "")}, to ${formatQuantity(budget, unit ?? "")}`,
                ),
                Infinity,
              )}
              .
            </Text>
            <Button variant="default" size="xs" onClick={() => tryBudgetIncreases(cure)}>
              Try it as a what-if
            </Button>
          </Group>
        ))}
        {cures.length > 0 && !curesProven && <Text size="sm">Time ran out, so less might be enough.</Text>}
      </Stack>
    </Section>
  );
}
