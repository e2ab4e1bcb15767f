import { useTranslations } from "next-intl";
import { useState, type ReactElement } from "react";
import { FormDialog, NumberField, Segmented, Select, useVocabulary } from "@/components/ui";
import { EXACT_GAP, MAX_GRID, type Objectives, type SolveSettings } from "@/lib/planning/result";
import { usePlanText } from "@/components/pareto/use-plan-text";

const GAPS = { rough: 0.05, usual: 0.01, close: 0.001, exact: EXACT_GAP };

interface SolveDialogProps {
  settings: SolveSettings;
  /** Those of the plan on screen, as a guide to the size of a limit. */
  objectives?: Objectives;
  onSolve(settings: SolveSettings): void;
  onClose(): void;
}

export function SolveDialog({ objectives, onSolve, onClose, ...props }: SolveDialogProps): ReactElement {
  const t = useTranslations("plan.settings");
  const common = useTranslations("common");
  const vocabulary = useVocabulary();
  const text = usePlanText();
  const [settings, setSettings] = useState(props.settings);
  const { grid, gap, timeLimit, limits } = settings;
  const change = (part: Partial<SolveSettings>): void => setSettings((before) => ({ ...before, ...part }));

  const gaps = Object.entries(GAPS).map(([name, value]) => ({
    value: String(value),
    label: t(`gaps.${name}`, { gap: text.gap(value) }),
  }));
  // A run that a script started may have any gap.
  if (!Object.values(GAPS).includes(gap)) gaps.push({ value: String(gap), label: text.gap(gap) });

  return (
    <FormDialog title={t("title")} onClose={onClose} onSubmit={() => onSolve(settings)} submitLabel={t("submit")}>
      <div className="flex flex-col gap-3">
        <Segmented
          size="md"
          label={t("mode")}
          value={limits ? "limits" : "front"}
          options={(["front", "limits"] as const).map((value) => ({ value, label: t(`modes.${value}`) }))}
          onChange={(mode) => change({ limits: mode === "limits" ? {} : undefined })}
        />
        <p className="text-xs text-muted">{t(limits ? "limitsHelp" : "frontHelp")}</p>
        {limits ? (
          (["time", "risk"] as const).map((objective) => (
            <NumberField
              key={objective}
              optional
              min={0}
              label={t(`limit.${objective}`)}
              unit={vocabulary.objectiveUnit(objective)}
              placeholder={common("noLimit")}
              help={objectives && t("shownPlan", { value: Math.ceil(objectives[objective]) })}
              value={limits[objective]}
              onChange={(value) => change({ limits: { ...limits, [objective]: value } })}
            />
          ))
        ) : (
          <NumberField
            integer
            min={1}
            max={MAX_GRID}
            label={t("grid")}
            help={t("gridHelp", { grid, cells: grid * grid })}
            value={grid}
            onChange={(value) => change({ grid: value })}
          />
        )}
        <Select
          label={t("gap")}
          help={t("gapHelp")}
          value={String(gap)}
          options={gaps}
          onChange={(value) => change({ gap: Number(value) })}
        />
        <NumberField
          optional
          positive
          label={t("timeLimit")}
          unit={t("seconds")}
          placeholder={common("noLimit")}
          help={t("timeLimitHelp")}
          value={timeLimit}
          onChange={(value) => change({ timeLimit: value })}
        />
      </div>
    </FormDialog>
  );
}
