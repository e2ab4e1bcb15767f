import { type ReactNode, useState } from "react";
import { useBlockers, useStudy, useWhatIfs } from "@/components/hooks";
import { Blockers } from "@/components/plan/no-plan";
import { ErrorState, LoadingState } from "@/components/ui";
import type { StudyRecord, WhatIf } from "@/lib/api/schemas";
import { type Reference, useReference } from "./use-reference";

export interface Loaded {
  record: StudyRecord;
  whatIfs: WhatIf[];
  reference: Reference;
}

/** Loads what both what-if pages need. Nothing is solved before the limits are known. */
export function WhatIfData({ studyId, view: View }: { studyId: string; view(loaded: Loaded): ReactNode }): ReactNode {
  const study = useStudy(studyId);
  const blockers = useBlockers(study.data?.study);
  const whatIfs = useWhatIfs(studyId);
  const reference = useReference(studyId);
  const [started, setStarted] = useState(false);
  // A baseline run that appears later must not take the page away while it loads.
  if (!started && !reference.isLoading) setStarted(true);

  const failed = [study, whatIfs, reference].find(({ error }) => error);
  if (failed) return <ErrorState error={failed.error} onRetry={failed.reload} />;
  if (!study.data || !whatIfs.data || !started) return <LoadingState />;
  if (blockers.length > 0) return <Blockers studyId={studyId} blockers={blockers} />;
  return <View record={study.data} whatIfs={whatIfs.data} reference={reference} />;
}
