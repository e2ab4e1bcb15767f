import { useMemo } from "react";
import type { Notice } from "@/lib/errors";
import { solveBlockers } from "@/lib/study/readiness";
import type { Study } from "@/lib/study/schema";

/** What stops a solve. For a large study that measures every route, so it must not be done on each render. */
export function useBlockers(study: Study | undefined, columnLimit?: number): Notice[] {
  return useMemo(() => (study ? solveBlockers(study, columnLimit) : []), [study, columnLimit]);
}
