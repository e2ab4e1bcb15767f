import { sumBy } from "es-toolkit";
import { ChartColumn, Table2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useMemo, useState } from "react";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useDisplacedText } from "@/components/pareto/use-displaced-text";
import { useShortageText } from "@/components/plan/use-shortage-text";
import { cn, IconButton, Mark, useFormat, useVocabulary } from "@/components/ui";
import { isCounted } from "@/lib/study/first-day";
import { bedOutlooks, lastWeekOf } from "@/lib/week/meeting/beds";
import type { Changes } from "@/lib/week/schema";
import { BedsChart, BedsLegend, BedsTable } from "./beds-chart";
import { Part } from "./part";

/** Today's shortage leads, since the chance ahead is of new patients alone. */
function Shortage({ shown: { study, summary } }: { shown: ShownPlan }): ReactElement {
  const { headline, size } = useShortageText(study);
  const displaced = useDisplacedText();
  return (
    <p>
      <span className="font-semibold text-danger">{displaced.sentence(summary.displaced)}</span>{" "}
      <span className="font-semibold">{headline}</span> {size}
    </p>
  );
}

function ForecastCheck({ forecast }: { forecast: NonNullable<Changes["forecast"]> }): ReactElement {
  const t = useTranslations("week.full.check");
  const { days, filledDays, inBed, severities } = forecast;
  const [came, expected, lowest, highest] = (["came", "expected", "lowest", "highest"] as const).map((figure) =>
    sumBy(severities, (severity) => severity[figure]),
  );
  const verdict = came > highest ? "above" : came < lowest ? "below" : "within";
  return (
    <>
      <p>
        {t(filledDays > 0 ? "filled" : "came", { days, came, expected, filled: filledDays })}{" "}
        {lowest < highest && (
          <span className={cn(verdict !== "within" && "font-semibold text-danger")}>{t(verdict)}</span>
        )}
      </p>
      {inBed && (
        <p>
          {t(inBed.isCounted ? "counted" : "estimated", { projected: inBed.projected, now: Math.round(inBed.now) })}
        </p>
      )}
    </>
  );
}

interface HowFullProps {
  shown: ShownPlan;
  changes?: Changes;
  className?: string;
}

export function HowFull({ shown, changes, className }: HowFullProps): ReactElement {
  const { study, plan } = shown;
  const t = useTranslations("week.full");
  const charts = useTranslations("charts");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const [asTable, setAsTable] = useState(false);
  const outlooks = useMemo(() => bedOutlooks(study, plan.open), [study, plan]);
  const hasFewerAhead = outlooks.some(({ beds, ahead: [{ open }] }) => Math.round(beds - open) > 0);
  const lastWeek = lastWeekOf(study);
  const growth = Math.round(100 * (lastWeek?.growth ?? 0)) / 100;
  const toggle = (
    <IconButton
      size="sm"
      icon={asTable ? ChartColumn : Table2}
      label={charts(asTable ? "showChart" : "showTable")}
      onClick={() => setAsTable(!asTable)}
    />
  );

  return (
    <Part title={t("title")} actions={toggle} className={className}>
      <Shortage shown={shown} />
      <div className="flex grow gap-3 max-sm:flex-col">
        <div className="relative flex min-w-0 flex-1 flex-col gap-1">
          <div className={cn("flex grow flex-wrap gap-x-3", asTable && "invisible")}>
            {outlooks.map((outlook) => {
              const { severity, inUse, beds } = outlook;
              return (
                <div key={severity} className="flex min-w-0 flex-1 basis-48 flex-col">
                  <h3 className="text-xs">
                    <bdi className="font-semibold">{vocabulary.severity(severity)}</bdi>{" "}
                    <span className={cn("text-base font-semibold", inUse >= 0.9 * beds && "text-danger")}>
                      {format.percent(inUse / beds, 0)}
                    </span>{" "}
                    {t("inUse", { inUse: Math.round(inUse), beds: Math.round(beds) })}{" "}
                    {!isCounted(study) && <Mark kind="estimated" className="py-0" />}
                  </h3>
                  <div className="relative min-h-32 grow">
                    <BedsChart study={study} outlook={outlook} />
                  </div>
                </div>
              );
            })}
          </div>
          {asTable ? <BedsTable study={study} outlooks={outlooks} /> : <BedsLegend outlooks={outlooks} />}
          {hasFewerAhead && <p className="text-xs text-muted">{t("fewerAhead")}</p>}
        </div>
        {lastWeek && (
          <div className="flex flex-col gap-1.5 text-xs sm:w-40 sm:border-s sm:ps-3">
            <p>
              {lastWeek.growth !== undefined && (
                <span className="block text-base font-semibold">
                  {t(growth > 0 ? "up" : growth < 0 ? "down" : "steady", {
                    share: format.percent(Math.abs(growth), 0),
                  })}
                </span>
              )}
              {t("admitted", { count: Math.round(lastWeek.admitted) })}
            </p>
            {changes?.forecast && <ForecastCheck forecast={changes.forecast} />}
          </div>
        )}
      </div>
    </Part>
  );
}
