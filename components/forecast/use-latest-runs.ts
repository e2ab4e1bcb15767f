"use client";

import { useRun, useRuns } from "@/components/hooks";
import type { Run } from "@/lib/api/schemas";

export interface LatestRuns<Kind extends "forecast" | "backtest"> {
  /** The newest run, whatever became of it. */
  latest: Run<Kind> | undefined;
  /** The newest that has an answer. It stays on screen while a newer one works. */
  answered: Run<Kind> | undefined;
  isLoading: boolean;
  error: unknown;
  reload(): void;
}

export function useLatestRuns<Kind extends "forecast" | "backtest">(studyId: string, kind: Kind): LatestRuns<Kind> {
  const { data: runs, ...list } = useRuns<"forecast" | "backtest">(studyId, { kind });
  const latest = useRun<Kind>(runs?.[0]?.id);
  const latestId = (latest.data as Run | undefined)?.status === "done" ? runs?.[0].id : undefined;
  const answered = useRun<Kind>(latestId ?? runs?.find(({ status }) => status === "done")?.id);
  return {
    latest: latest.data,
    answered: answered.data,
    isLoading: list.isLoading || answered.isLoading,
    error: list.error ?? answered.error,
    reload: () => [list, answered].forEach(({ reload }) => reload()),
  };
}
