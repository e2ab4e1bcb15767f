import { group } from "d3-array";
import { mapValues } from "es-toolkit";
import { TriangleAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useOptionText } from "@/components/plan/use-option-text";
import { useWarnings } from "@/components/shell/use-warnings";
import { Button, cn, useFormat } from "@/components/ui";
import { isFinished, type Run } from "@/lib/api/schemas";
import type { Trigger } from "@/lib/model/result";
import { listCandidates } from "@/lib/study/candidates";
import { admissionsAhead, lastWeekOf } from "@/lib/week/meeting/beds";
import { Part } from "./part";

interface WatchProps {
  shown: ShownPlan;
  run: Run<"solve">;
  /** The triggers suppose that the advice is followed. */
  isAdvice: boolean;
  /** Solves again, for the triggers. */
  onSeek?(): void;
  className?: string;
}

/** Each trigger in a sentence, the likeliest first, and then the warnings on the forecast and the data. */
export function Watch({ shown: { study }, run, isAdvice, onSeek, className }: WatchProps): ReactElement {
  const t = useTranslations("week.watch");
  const format = useFormat();
  const warnings = useWarnings(run.studyId, study, run);
  const candidates = new Map(listCandidates(study).map((candidate) => [candidate.id, candidate]));
  const optionText = useOptionText(study);
  const triggers = run.output?.triggers?.toSorted((a, b) => b.chance - a.chance);
  function stepOf({ site, above }: Trigger): string {
    if (above === undefined) return "below";
    const { state, leadDays } = candidates.get(site) ?? {};
    return state === "ordered" || leadDays === 0 ? "open" : "above";
  }
  const alike = [...group(triggers ?? [], (each) => `${stepOf(each)} ${each.above ?? each.below}`).values()];
  const ahead = admissionsAhead(study);
  const whyNone = triggers ? "none" : !isFinished(run) ? "seeking" : lastWeekOf(study) ? "notSought" : "noAdmissions";
  return (
    <Part title={t("title")} className={className}>
      {alike.length === 0 && <p>{t(whyNone)}</p>}
      {whyNone === "notSought" && onSeek && (
        <Button size="sm" className="self-start" onClick={onSeek}>
          {t("seek")}
        </Button>
      )}
      {alike.map((some) => {
        const [{ site, above, below, chance, inBed }] = some;
        return (
          <p key={`${site} ${above}`}>
            {t.rich(stepOf(some[0]), {
              count: above ?? below!,
              inBed: Math.round(inBed),
              chance: format.percent(chance, 0),
              names: format.list(some.flatMap((each) => candidates.get(each.site) ?? []).map(optionText.nameOf)),
              b: (text) => <strong className="font-semibold">{text}</strong>,
            })}
          </p>
        );
      })}
      {Math.round(ahead.lowest) < Math.round(ahead.highest) && (
        <p className={cn(alike.length > 0 && "text-xs")}>
          {t.rich("madeFor", {
            days: study.periodDays,
            ...mapValues(ahead, Math.round),
            b: (text) => <strong className="font-semibold">{text}</strong>,
          })}
        </p>
      )}
      {alike.length > 0 && !isAdvice && <p className="text-xs text-muted">{t("supposing")}</p>}
      {warnings.map(({ text }) => (
        <p key={text} className="flex gap-1.5 text-xs">
          <TriangleAlert aria-hidden className="mt-0.5 size-3.5 shrink-0 text-warning" />
          {text}
        </p>
      ))}
    </Part>
  );
}
