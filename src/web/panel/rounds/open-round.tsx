import { Checkbox, Divider, NumberInput, SimpleGrid, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { latestRoundFor } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { FormDialog } from "../form-dialog.js";
import { Note } from "../parts.js";

const OPEN = graphql(`
  mutation OpenRound(
    $caseId: ID!
    $matrices: [ID!]
    $blind: Boolean!
    $anonymous: Boolean!
    $startEmpty: Boolean!
    $settledAgreement: Float
  ) {
    openRound(
      caseId: $caseId
      matrices: $matrices
      blind: $blind
      anonymous: $anonymous
      startEmpty: $startEmpty
      settledAgreement: $settledAgreement
    ) {
      number
    }
  }
`);

const OPTION_WORDS = {
  blind: ["Blind", "Experts and viewers see nobody else’s answers until the round closes. Moderators do."],
  anonymous: [
    "Anonymous",
    "Nobody, not even a moderator, sees whose answers are whose. Experts’ weights do not count.",
  ],
  startEmpty: ["Start empty", "Experts get blank sheets. Their earlier answers are kept, but no longer count."],
  leaveOut: ["Leave out settled pairs", "Pairs on which the panel agrees keep their answers, and are not asked again."],
  everything: ["Ask about every matrix", "This includes any that you add to the case later."],
} as const;

interface OpenRoundProps {
  number: number;
  /** False once the round can no longer be opened as it was set up here. */
  possible: boolean;
  onOpened(): void;
  onClose(): void;
}

export function OpenRound({ number, possible, onOpened, onClose }: OpenRoundProps): ReactElement {
  const { caseId, matrices, rounds } = useOutline();
  const open = useApiMutation(OPEN, { ownErrors: true });
  const earlier = rounds.slice(0, number - 1);
  // Anonymity is a promise to the panel, so it is never dropped by default.
  const { blind: wasBlind = false, anonymous: wasAnonymous = false } = earlier.at(-1) ?? {};
  const [options, setOptions] = useState({
    blind: wasBlind,
    anonymous: wasAnonymous,
    startEmpty: false,
    leaveOut: false,
    everything: true,
  });
  const [picked, setPicked] = useState<string[]>([]);
  const [percent, setPercent] = useState<number | string>(85);

  const { blind, anonymous, startEmpty, everything } = options;
  const asked = matrices.map(({ id }) => id).filter((id) => everything || picked.includes(id));
  const sources = startEmpty ? [] : asked.flatMap((id) => latestRoundFor(earlier, id) ?? []);
  const carriesAnswers = sources.some((source) => anonymous || !source.anonymous);
  const leavesOut = options.leaveOut && carriesAnswers;
  const percentError = leavesOut && Number(percent) > 100 && "Agreement is at most 100%.";

  const checkbox = (name: keyof typeof OPTION_WORDS, applies = true): ReactElement => (
    <Checkbox
      label={OPTION_WORDS[name][0]}
      description={OPTION_WORDS[name][1]}
      disabled={!applies}
      checked={options[name] && applies}
      onChange={() => setOptions({ ...options, [name]: !options[name] })}
    />
  );
  const submit = (): void => {
    const scope = { matrices: everything ? null : asked, settledAgreement: leavesOut ? Number(percent) / 100 : null };
    open.mutate({ caseId, blind, anonymous, startEmpty, ...scope }, { onSuccess: onOpened });
  };

  return (
    <FormDialog
      title={`Set up round ${number}`}
      action={number === 1 ? "Set up the round" : "Open the round"}
      size="lg"
      mutation={open}
      disabled={!possible || asked.length === 0 || percentError !== false}
      onSubmit={submit}
      onClose={onClose}
    >
      {!possible && !open.isPending && (
        <Note color="red">Round {number} has begun in the meantime, so these choices can no longer apply to it.</Note>
      )}
      {checkbox("blind")}
      {checkbox("anonymous")}
      {earlier.length > 0 && (
        <>
          <Divider />
          {checkbox("startEmpty")}
          {anonymous && sources.some((source) => !source.anonymous) && (
            <Note color="yellow">
              Answers carried over from a named round can be recognised, and would give their experts away. Choose
              “Start empty” to prevent that.
            </Note>
          )}
          {!anonymous && sources.some((source) => source.anonymous) && (
            <Note color="yellow">
              Anonymous answers are not carried into a named round, unless an expert chooses to carry their own. Until
              they answer, matrices with nothing agreed have no answers to rest on.
            </Note>
          )}
          {checkbox("leaveOut", carriesAnswers)}
          {leavesOut && (
            <NumberInput
              label="Settled from this agreement (%)"
              required
              withAsterisk={false}
              allowNegative={false}
              hideControls
              pattern=".*\d.*"
              value={percent}
              onChange={setPercent}
              error={percentError}
              ml={32}
              maw={240}
            />
          )}
        </>
      )}
      <Divider />
      <Stack gap="sm">
        {checkbox("everything")}
        {!everything && (
          <Checkbox.Group label="Matrices to ask about" value={picked} onChange={setPicked} ml={32}>
            <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" mt={6}>
              {matrices.map(({ id, name }) => (
                <Checkbox key={id} value={id} label={name} />
              ))}
            </SimpleGrid>
          </Checkbox.Group>
        )}
      </Stack>
    </FormDialog>
  );
}
