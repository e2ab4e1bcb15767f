import { useTranslations } from "next-intl";
import { useAction, useSaveStudy } from "@/components/hooks";
import { api } from "@/lib/api/client";
import { InputError, type Notice } from "@/lib/errors";
import { solveSettingsSchema, type Mend, type SolveSettings } from "@/lib/planning/result";
import { applyEdits } from "@/lib/study/apply-edits";
import type { ChosenPlan } from "@/components/pareto/use-chosen-plan";

export interface Solver {
  /** Those of the run on screen, or the defaults. */
  settings: SolveSettings;
  solve(settings: SolveSettings): void;
  /** Saves the mend's edits in the study, and solves it again. */
  mend(mend: Mend): Promise<void>;
  cancel(): void;
  pending: boolean;
  problems: Notice[];
}

/** Starts and stops the baseline's solves. A new one becomes the run on screen. */
export function useSolve(studyId: string, { run, runs, chooseRun }: ChosenPlan): Solver {
  const t = useTranslations("plan.run");
  const saver = useSaveStudy(studyId);
  const settings = (run?.interactive ? runs[0] : run)?.settings ?? solveSettingsSchema.parse({});

  const start = useAction(async (wanted: SolveSettings, edits: Mend["edits"] = []) => {
    const refused = edits.length > 0 ? saver.edit((study) => applyEdits(study, edits)) : [];
    if (refused.length > 0) throw new InputError(refused);
    if (!(await saver.settled())) throw new InputError(t("unsaved"));
    chooseRun((await api.startSolve(studyId, { settings: wanted })).id);
  });
  const stop = useAction(api.cancelRun);

  return {
    settings,
    solve: (wanted) => void start.run(wanted),
    mend: ({ edits, limits = settings.limits }) => start.run({ ...settings, limits }, edits),
    cancel: () => void (run && stop.run(run.id)),
    pending: start.pending,
    problems: [...start.problems, ...stop.problems],
  };
}
