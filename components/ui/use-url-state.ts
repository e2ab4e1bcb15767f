"use client";

import { useSearchParams } from "next/navigation";

export type UrlChanges = Record<string, string | number | null | undefined>;

/** Changes search parameters with no request to the server. `null` and `undefined` remove one. */
export function setUrlState(changes: UrlChanges, history: "replace" | "push" = "replace"): void {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === undefined) url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  if (url.href !== window.location.href) window.history[`${history}State`](null, "", url);
}

/** The selection lives in the URL, so that a link shows a colleague the same thing. */
export function useUrlState(): [Partial<Record<string, string>>, typeof setUrlState] {
  return [Object.fromEntries(useSearchParams()), setUrlState];
}
