import { createContext, use } from "react";
import type { BirnamClient } from "../../client/index.js";
import type { KnownLink } from "./links.js";

export interface Access {
  client: BirnamClient;
  link: KnownLink;
  isAdministrator: boolean;
  signOut(): void;
}

export const AccessContext = createContext<Access | undefined>(undefined);

export function useAccess(): Access {
  const access = use(AccessContext);
  if (access === undefined) throw new Error("This screen must be inside <SignedIn>.");
  return access;
}
