import { useMemo, useSyncExternalStore } from "react";
import type { WhatIf } from "@/lib/api/schemas";
import { type Draft, resume } from "@/lib/what-if/draft";

const listeners = new Set<() => void>();
/** Drafts that the browser refused to store, which then last only as long as the page. */
const unstored = new Map<string, string>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  window.addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    window.removeEventListener("storage", listener);
  };
}

function read(key: string): string | null {
  try {
    return unstored.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key: string, text: string): void {
  try {
    localStorage.setItem(key, text);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
  for (const listener of listeners) listener();
}

/** The working edits of a what-if, or of the study's unnamed one. They are kept in the browser until saved. */
export function useKeptDraft(
  studyId: string,
  whatIf: WhatIf | undefined,
): [Draft, (update: (draft: Draft) => Draft) => void] {
  const key = `surgeplan:draft:${studyId}:${whatIf?.id ?? ""}`;
  const stored = whatIf?.edits;
  const kept = useSyncExternalStore(
    subscribe,
    () => read(key),
    () => null,
  );
  const draft = useMemo(() => resume(kept, stored ?? []), [kept, stored]);
  // Read afresh: leaving a field and pressing a button make two changes before the next render.
  return [draft, (update) => write(key, JSON.stringify(update(resume(read(key), stored ?? []))))];
}
