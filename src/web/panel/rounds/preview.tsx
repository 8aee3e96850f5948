import { Box, Button, Group, NativeSelect, Text } from "@mantine/core";
import { IconArrowLeft } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link } from "react-router";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Loaded } from "../../common/states.js";
import { InterviewPreview } from "../../judge/preview.js";

const PARTS = graphql(`
  query PreviewParts($caseId: ID!) {
    case(caseId: $caseId) {
      round {
        assignment {
          rule {
            kind
          }
          coverage {
            matrix
          }
        }
        participation {
          experts {
            id
            name
            matrices
          }
        }
      }
    }
  }
`);

const BAR_HEIGHT = 40;
/** The interview fills what the header leaves of the window, and the bar takes some more. */
const BELOW_THE_BAR = { "--app-shell-header-offset": `calc(var(--app-shell-header-height) + ${BAR_HEIGHT}px)` };

/** The latest round's interview from a blank sheet, with all its topics or with those of one expert. */
export function PreviewScreen(): ReactElement {
  const { caseId, rounds, matrices } = useOutline();
  const query = useApiQuery(PARTS, { caseId }, { refetchKey: [rounds, matrices] });
  const [chosen, choose] = useState("");
  return (
    <Loaded result={query}>
      {({ case: { round } }) => {
        const experts = round.assignment?.rule.kind === "EVERYONE" ? [] : (round.participation?.experts ?? []);
        const asked = round.assignment?.coverage.map(({ matrix }) => matrix);
        return (
          <>
            <Group bg="blue.0" px="sm" h={BAR_HEIGHT} gap="sm" wrap="nowrap">
              <Button
                component={Link}
                to={`/cases/${caseId}/rounds`}
                variant="subtle"
                color="blue.8"
                size="compact-sm"
                flex="none"
                leftSection={<IconArrowLeft size={16} />}
              >
                Leave the preview
              </Button>
              {experts.length > 0 && (
                <NativeSelect
                  aria-label="Whose topics"
                  size="xs"
                  data={[
                    { value: "", label: "All topics" },
                    ...experts.map(({ id, name }) => ({ value: id, label: `Topics of ${name}` })),
                  ]}
                  value={chosen}
                  onChange={({ currentTarget }) => choose(currentTarget.value)}
                />
              )}
              <Text size="sm" c="blue.9" visibleFrom="sm">
                As a new expert sees it. Nothing is stored.
              </Text>
            </Group>
            <Box style={BELOW_THE_BAR}>
              <InterviewPreview key={chosen} matrices={experts.find(({ id }) => id === chosen)?.matrices ?? asked} />
            </Box>
          </>
        );
      }}
    </Loaded>
  );
}
