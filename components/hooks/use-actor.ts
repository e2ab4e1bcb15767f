"use client";

import { createContext, use } from "react";
import { type Actor, hasRole } from "@/lib/api/schemas";

export const ActorContext = createContext<Actor | null>(null);

/** Decides only which controls show: the server checks every request itself. */
export function useActor(): { actor: Actor | null; canEdit: boolean } {
  const actor = use(ActorContext);
  return { actor, canEdit: actor !== null && hasRole(actor, "planner") };
}
