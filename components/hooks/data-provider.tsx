"use client";

import { type ReactElement, type ReactNode, useEffect } from "react";
import { SWRConfig, type SWRConfiguration } from "swr";
import { signInPath } from "@/lib/access/return-path";
import { isApiError } from "@/lib/api/errors";
import { onWrite } from "@/lib/api/request";
import type { Actor } from "@/lib/api/schemas";
import { refresh } from "./resource";
import { ActorContext } from "./use-actor";

const SETTINGS: SWRConfiguration = {
  errorRetryInterval: 1000,
  shouldRetryOnError: (error) => isApiError(error, "unavailable"),
  onError(error) {
    if (isApiError(error, "unauthenticated")) location.assign(signInPath(location.pathname + location.search));
  },
};

export function DataProvider({ actor, children }: { actor: Actor | null; children: ReactNode }): ReactElement {
  useEffect(() => onWrite(refresh), []);
  return (
    <ActorContext value={actor}>
      <SWRConfig value={SETTINGS}>{children}</SWRConfig>
    </ActorContext>
  );
}
