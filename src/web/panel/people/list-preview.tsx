import { Badge, Box, Group, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { pluralise } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import classes from "../panel.module.css";
import { Note } from "../parts.js";
import { describeRole, isUnexpired } from "./members.js";

export const PREVIEW = graphql(`
  query PreviewMembers($caseId: ID!, $file: FileInput!) {
    previewMembers(caseId: $caseId, file: $file) {
      warnings
      people {
        line
        name
        nameGuessed
        email
        group
        role
        problem
        member {
          id
          name
          role
          email
          links {
            expiresAt
          }
        }
      }
    }
  }
`);

type Preview = ResultOf<typeof PREVIEW>["previewMembers"];
export type ListedPerson = Preview["people"][number];

/** Pasting a longer version of the same list invites only those who are new. */
const isInvitedAlready = ({ member, email }: ListedPerson): boolean =>
  member !== null && member.links.some(isUnexpired) && (member.email !== null || email === null);

export const isToInvite = (person: ListedPerson): boolean => person.problem === null && !isInvitedAlready(person);

function remarkOn(person: ListedPerson, mailEnabled: boolean): string | undefined {
  if (isInvitedAlready(person)) return "Already invited";
  if (person.member !== null) return "Already a member: keeps their answers";
  if (person.nameGuessed) return "Name made from the address";
  return mailEnabled && person.email === null ? "No address: you send the link" : undefined;
}

export function ListPreview({ preview, mailEnabled }: { preview: Preview; mailEnabled: boolean }): ReactElement {
  const { people, warnings } = preview;
  const faulty = people.filter(({ problem }) => problem !== null);
  const known = people.filter((person) => person.problem === null && !isToInvite(person));
  const invited = people.filter(isToInvite);
  const counts = [
    `${pluralise(invited.length, "person", "people")} to invite`,
    known.length > 0 && `${known.length} already invited`,
    faulty.length > 0 && `${faulty.length} left out`,
  ];
  return (
    <Stack gap="xs">
      <Text size="sm" fw={560} role="status">
        {counts.filter(Boolean).join(" · ")}
      </Text>
      {warnings.map((warning) => (
        <Note key={warning} color="yellow">
          {warning}
        </Note>
      ))}
      {people.length > 0 && (
        <Box
          role="group"
          aria-label="People in the list"
          tabIndex={0}
          mah={190}
          p="sm"
          bg="gray.0"
          bdrs="md"
          style={{ overflowY: "auto" }}
        >
          <ul className={classes.rows}>
            {[...faulty, ...invited, ...known].map((person, index) => (
              <PreviewRow key={index} person={person} remark={remarkOn(person, mailEnabled)} />
            ))}
          </ul>
        </Box>
      )}
    </Stack>
  );
}

function PreviewRow({ person, remark }: { person: ListedPerson; remark?: string }): ReactElement {
  const { line, name, email, group, role, problem, member } = person;
  return (
    <Group component="li" gap="xs" style={{ rowGap: 0 }}>
      <Text size="sm" fw={560}>
        {member?.name ?? name}
      </Text>
      <Text size="sm" c="dimmed" flex="1 1 auto">
        {[email, group, role && describeRole(role)].filter(Boolean).join(" · ")}
      </Text>
      {problem === null ? (
        remark && <Badge color="gray">{remark}</Badge>
      ) : (
        <Text size="sm" c="red.7" w="100%">
          Line {line} is left out. {problem}
        </Text>
      )}
    </Group>
  );
}
