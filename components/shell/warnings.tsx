import type { ReactNode } from "react";
import { Alert } from "@/components/ui";
import type { Run } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { useWarnings } from "./use-warnings";

/** Goes on every page that shows a run's numbers. */
export function Warnings({ studyId, study, run }: { studyId: string; study: Study; run?: Run<"solve"> }): ReactNode {
  const warnings = useWarnings(studyId, study, run);
  if (warnings.length === 0) return null;
  return (
    <Alert tone="warning" className="py-1 text-xs">
      {warnings.join(" ")}
    </Alert>
  );
}
