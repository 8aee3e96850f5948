import { graphql } from "../../api/graphql.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";

const CONTACTS = graphql(`
  subscription Contacts($caseId: ID!) {
    case(caseId: $caseId) {
      members {
        role
        mail {
          kind
        }
        links {
          createdAt
        }
      }
      round {
        participation {
          started
          finished
        }
      }
    }
  }
`);

/** Whether the experts came with their links from the last cycle, and nothing shows that they have heard of this one. */
export function useUnannounced(): boolean {
  const { caseId, rounds } = useOutline();
  const round = rounds.find(({ number, closedAt }) => number === 1 && closedAt === undefined);
  const live = useApiSubscription(CONTACTS, { caseId }, { enabled: round !== undefined }).data?.case;
  if (round === undefined || live === undefined) return false;
  const experts = live.members?.filter(({ role }) => role === "EXPERT") ?? [];
  const links = experts.flatMap((expert) => expert.links);
  const { started = 0, finished = 0 } = live.round.participation ?? {};
  return (
    started + finished === 0 &&
    links.length > 0 &&
    links.every(({ createdAt }) => Date.parse(createdAt) < Date.parse(round.openedAt)) &&
    experts.every(({ mail }) => mail === null)
  );
}
