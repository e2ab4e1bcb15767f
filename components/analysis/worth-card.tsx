import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { Card, Mark, Stat, useFormat } from "@/components/ui";
import type { Bounded, Stress } from "@/lib/analyses/schema";
import { weightedDemand } from "@/lib/study/patient-value";
import { priorityOf } from "@/lib/study/priorities";
import type { Study } from "@/lib/study/schema";

interface WorthProps {
  name: "vss" | "evpi";
  worth?: Bounded;
  /** Writes a number of patients in `unit`. */
  write(patients: number): string;
  unit: string;
}

function Worth({ name, worth, write, unit }: WorthProps): ReactElement {
  const t = useTranslations("analysis.worth");
  return (
    <div className="flex flex-col items-start gap-1">
      <Stat
        label={t(name)}
        value={worth ? write(worth.value) : "–"}
        unit={worth && unit}
        hint={t(worth ? `${name}Help` : "noMeanPlan")}
      />
      {worth && !worth.exact && (
        <p className="flex flex-wrap items-center gap-2 text-xs text-muted">
          <Mark kind="notProved" />
          {t("between", { low: write(worth.low), high: write(worth.high) })}
        </p>
      )}
    </div>
  );
}

/** Where a patient has a value, it shows the loss in money, as the advice does. Otherwise it counts patients. */
export function WorthCard({ study, worth }: { study: Study; worth: NonNullable<Stress["worth"]> }): ReactElement {
  const t = useTranslations("analysis.worth");
  const money = useTranslations("common.units")("money");
  const format = useFormat();
  const { value } = worth;
  const patients = t(study.severities.every((severity) => priorityOf(severity) === 1) ? "patients" : "weighted");
  const unit = value ? (study.currency ?? money) : patients;
  const write = (amount: number): string => (value ? format.money(value * amount) : format.whole(amount));
  const rows = (["meanPlan", "stochastic", "foresight"] as const).map((way) => {
    const score = worth[way];
    return [t(way), score === undefined ? "–" : write(value ? weightedDemand(study) - score : score)];
  });
  return (
    <Card
      title={t("title")}
      description={value ? t("lossHelp", { value: format.money(value, study.currency) }) : t("help")}
      bodyClassName="grid items-start gap-6 xl:grid-cols-[1fr_1fr_1.3fr]"
    >
      <Worth name="vss" worth={worth.vss} write={write} unit={unit} />
      <Worth name="evpi" worth={worth.evpi} write={write} unit={unit} />
      <FigureTable caption={t("table")} columns={[t("way"), t(value ? "loss" : "admitted", { unit })]} rows={rows} />
    </Card>
  );
}
