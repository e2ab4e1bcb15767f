"use client";

import { sum } from "es-toolkit";
import { Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { AdmissionsChart } from "@/components/import/admissions-chart";
import { useFinding } from "@/components/import/findings";
import { ImportButton } from "@/components/import/import-button";
import { Alert, Button, Card, Checkbox, EmptyState, Stat, useFormat } from "@/components/ui";
import { WEEK } from "@/lib/days";
import { addDays, daysOf } from "@/lib/forecast/history";
import type { Admissions } from "@/lib/study/schema";
import { patched } from "@/lib/study/tables/records";
import { useEditor } from "./editor";
import { SectionFrame } from "./section-frame";
import { SECTION_ICONS } from "./section-nav";

function Summary({ admissions }: { admissions: Admissions }): ReactElement {
  const t = useTranslations("data.admissions");
  const units = useTranslations("common.units");
  const format = useFormat();
  const days = daysOf(admissions);
  const series = Object.values(admissions.series);
  return (
    <Card bodyClassName="grid grid-cols-2 gap-4 py-3 lg:grid-cols-4">
      <Stat label={t("first")} value={format.date(admissions.start)} />
      <Stat label={t("last")} value={format.date(addDays(admissions.start, days - 1))} />
      <Stat label={t("total", { days })} value={format.whole(sum(series.map(sum)))} unit={units("patients")} />
      <Stat
        label={t("lastWeek")}
        value={format.whole(sum(series.map((counts) => sum(counts.slice(-WEEK)))))}
        unit={units("patients")}
      />
    </Card>
  );
}

function Provenance({ admissions }: { admissions: Admissions }): ReactElement {
  const t = useTranslations("data.admissions");
  const finding = useFinding();
  const { canEdit, edit } = useEditor();
  const { source, notes = [], byDistrict, synthetic = false } = admissions;
  const setSynthetic = (checked: boolean): boolean =>
    edit((now) =>
      patched(now, { admissions: now.admissions && patched(now.admissions, { synthetic: checked || undefined }) }),
    );
  return (
    <div className="grid gap-3 lg:grid-cols-2">
      <Card title={t("source")} bodyClassName="space-y-2">
        <p dir="auto">{source || t("noSource")}</p>
        <p className="text-muted">{t(byDistrict ? "byDistrict" : "byPopulation")}</p>
        {canEdit && <Checkbox label={t("isSynthetic")} checked={synthetic} onChange={setSynthetic} />}
      </Card>
      <Card title={t("repairs")}>
        {notes.length === 0 && <p className="text-muted">{t("noRepairs")}</p>}
        <ul className="list-disc space-y-1 ps-5">
          {notes.map((note, index) => (
            <li key={index}>{finding(note)}</li>
          ))}
        </ul>
      </Card>
    </div>
  );
}

export function AdmissionsSection(): ReactElement {
  const t = useTranslations("data.admissions");
  const { studyId, study, edit } = useEditor();
  const { admissions } = study;
  const remove = (): boolean => edit((now) => patched(now, { admissions: undefined }), t("removed"));
  return (
    <SectionFrame
      section="admissions"
      actions={
        <>
          {admissions && (
            <Button variant="ghost" icon={Trash2} onClick={remove}>
              {t("remove")}
            </Button>
          )}
          <ImportButton studyId={studyId} table="occupancy" />
          <ImportButton studyId={studyId} table="admissions" />
        </>
      }
    >
      {admissions ? (
        <>
          {admissions.synthetic && <Alert tone="warning">{t("synthetic")}</Alert>}
          <Summary admissions={admissions} />
          <AdmissionsChart admissions={admissions} />
          {admissions.inBed && <AdmissionsChart admissions={admissions} of="inBed" />}
          <Provenance admissions={admissions} />
        </>
      ) : (
        <Card>
          <EmptyState icon={SECTION_ICONS.admissions} title={t("emptyTitle")}>
            {t("emptyText")}
          </EmptyState>
        </Card>
      )}
    </SectionFrame>
  );
}
