import type { Focus, Presence } from "../../protocol/index.js";
import { compareText } from "../../utils/index.js";
import { isBlindTo } from "../panel/visibility.js";
import { type CaseState, type Member, memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { ADMINISTRATOR } from "./person.js";

/** One open connection. Its identity comes from its token; the client supplies only the focus. */
export interface Visitor extends Focus {
  personId: string;
}

/** Everyone who is connected, before the round's rules hide anyone. It is worked out once for a whole broadcast. */
interface Attendance {
  members: Member[];
  /** In order of name. */
  people: Presence[];
}

const attendances = new WeakMap<Visitor[], Attendance>();

const byName = (a: Presence, b: Presence): number => compareText(a.name, b.name);

function attendanceOf(state: CaseState, visitors: Visitor[]): Attendance {
  const known = attendances.get(visitors);
  if (known?.members === state.members) return known;
  const latest = new Map(visitors.map((visitor) => [visitor.personId, visitor]));
  const people = [...latest.values()].flatMap(({ personId, ...focus }) => {
    const person = personId === ADMINISTRATOR.id ? ADMINISTRATOR : memberIn(state, personId);
    return person === undefined ? [] : [{ id: person.id, name: person.name, role: person.role, ...focus }];
  });
  const attendance = { members: state.members, people: people.sort(byName) };
  attendances.set(visitors, attendance);
  return attendance;
}

const AN_EXPERT: Presence = { name: "An expert", role: "expert" };

/** Who is connected, as one person may see it. Someone on two devices appears once, where they looked last. */
export function presenceFor(view: CaseView, visitors: Visitor[]): Presence[] {
  const round = view.round();
  const { people } = attendanceOf(view.state, visitors);
  const isNamed = ({ id, role }: Presence): boolean => role !== "expert" || id === view.you.id;
  if (isBlindTo(view, round)) return people.filter(isNamed);
  // Even an alias or a focus would tie a name to answers, through the times at which they appear.
  return round.anonymous ? people.map((person) => (isNamed(person) ? person : AN_EXPERT)).sort(byName) : people;
}
