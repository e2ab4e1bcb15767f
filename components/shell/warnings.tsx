import type { ReactNode } from "react";
import { Alert, Button } from "@/components/ui";
import type { Run } from "@/lib/api/schemas";
import type { Edit } from "@/lib/study/edits";
import type { Study } from "@/lib/study/schema";
import { useWarnings } from "./use-warnings";

interface WarningsProps {
  studyId: string;
  study: Study;
  run?: Run<"solve">;
  /** With it, each warning that has a mend gets a button. */
  onMend?(edits: Edit[]): void;
}

/** Goes on every page that shows a run's numbers. */
export function Warnings({ studyId, study, run, onMend }: WarningsProps): ReactNode {
  const warnings = useWarnings(studyId, study, run);
  if (warnings.length === 0) return null;
  const mends = warnings.flatMap(({ mend }) => mend ?? []);
  const buttons =
    onMend &&
    mends.length > 0 &&
    mends.map(({ label, edits }, index) => (
      <Button key={index} size="sm" className="h-6" onClick={() => onMend(edits)}>
        {label}
      </Button>
    ));
  return (
    <Alert tone="warning" actions={buttons} className="py-1 text-xs">
      <div className="flex flex-wrap gap-x-4">
        {warnings.map(({ text }, index) => (
          <p key={index}>{text}</p>
        ))}
      </div>
    </Alert>
  );
}
