import { IconArrowsJoin2, IconRepeat, IconUsers } from "@tabler/icons-react";
import type { ScreenGroup } from "../shell/screen.js";

export const panelScreens: ScreenGroup = {
  title: "Panel",
  screens: [
    {
      path: "people",
      roles: ["moderator"],
      menu: { label: "People", icon: IconUsers },
      load: async () => (await import("./people/people.js")).PeopleScreen,
    },
    {
      path: "rounds",
      roles: ["moderator"],
      menu: { label: "Rounds", icon: IconRepeat },
      load: async () => (await import("./rounds/rounds.js")).RoundsScreen,
    },
    {
      path: "reconcile",
      roles: ["moderator"],
      menu: { label: "Reconcile", icon: IconArrowsJoin2 },
      load: async () => (await import("./reconcile/agenda/agenda-screen.js")).AgendaScreen,
    },
    {
      path: "reconcile/:matrix",
      roles: ["moderator"],
      load: async () => (await import("./reconcile/topic/topic-screen.js")).TopicScreen,
    },
    {
      path: "reconcile/ratings",
      roles: ["moderator"],
      load: async () => (await import("./ratings/ratings-screen.js")).RatingsScreen,
    },
  ],
};
