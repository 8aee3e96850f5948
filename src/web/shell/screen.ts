import type { Icon } from "@tabler/icons-react";
import type { ComponentType } from "react";
import type { Role } from "../../client/index.js";

/** A screen of a case, at /cases/:caseId/<path>. */
export interface Screen {
  path: string;
  roles: Role[];
  /** Left out for a screen that is reached from another. */
  menu?: { label: string; icon: Icon };
  /** Takes all the room under the header. The menu opens on request. */
  fullScreen?: boolean;
  /** It gives away how the panel rated the projects, so it is not for an expert with a conflict of interest. */
  revealsRatings?: boolean;
  /** Loaded on demand, so that nobody downloads what their role does not use. */
  load(): Promise<ComponentType>;
}

export interface ScreenGroup {
  title: string;
  screens: Screen[];
}
