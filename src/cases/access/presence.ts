import type { Focus, Presence } from "../../protocol/index.js";
import { compareText } from "../../utils/index.js";
import { isBlindTo } from "../panel/visibility.js";
import { memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { ADMINISTRATOR } from "./person.js";

/** One open connection. Its identity comes from its token; the client supplies only the focus. */
export interface Visitor extends Focus {
  personId: string;
}

/** Who is connected, as one person may see it. Someone on two devices appears once, where they looked last. */
export function presenceFor(view: CaseView, visitors: Visitor[]): Presence[] {
  const round = view.round();
  const people = new Map(visitors.map((visitor) => [visitor.personId, visitor]));
  const shown = [...people.values()].flatMap(({ personId, ...focus }): Presence[] => {
    const person = personId === ADMINISTRATOR.id ? ADMINISTRATOR : memberIn(view.state, personId);
    if (person === undefined) return [];
    const { id, name, role } = person;
    if (role !== "expert" || id === view.you.id) return [{ id, name, role, ...focus }];
    if (isBlindTo(view, round)) return [];
    // Even an alias or a focus would tie a name to answers, through the times at which they appear.
    return [round.anonymous ? { name: "An expert", role } : { id, name, role, ...focus }];
  });
  return shown.sort((a, b) => compareText(a.name, b.name));
}
