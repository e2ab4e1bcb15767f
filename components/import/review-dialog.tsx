"use client";

import { sumBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import { type ReactElement, useMemo, useState } from "react";
import { Button, cn, Dialog, ErrorAlert, LoadingState, useFormat } from "@/components/ui";
import type { Notice } from "@/lib/errors";
import { type DatedTable, type ImportOptions, type ImportTable, isDatedTable } from "@/lib/files/import/types";
import { addDays, daysOf } from "@/lib/forecast/history";
import type { Admissions, Study } from "@/lib/study/schema";
import { AdmissionsChart } from "./admissions-chart";
import { AdmissionsForm } from "./admissions-form";
import { Findings, Notes } from "./findings";
import { MappingForm } from "./mapping-form";
import { Outcomes } from "./outcomes";
import { ReadingSettings } from "./reading-settings";
import { usePreview } from "./use-preview";

/** These change the columns, so what was chosen for the old ones is suggested afresh. */
const RESHAPING = ["sheet", "headerRow", "encoding"];

interface ReviewDialogProps {
  title: string;
  file: File;
  table: ImportTable;
  study: Study;
  /** The options to start from. */
  preset: ImportOptions;
  /** Gives the faults of a study that was refused. */
  onApply(study: Study, options: ImportOptions): Notice[];
  onOtherFile(): void;
  onClose(): void;
}

function History({ admissions, table }: { admissions: Admissions; table: DatedTable }): ReactElement {
  const t = useTranslations("import.admissions");
  const format = useFormat();
  const days = daysOf(admissions);
  const patients = Math.round(sumBy(Object.values(admissions.series).flat(), (count) => count));
  const span = { from: format.date(admissions.start), to: format.date(addDays(admissions.start, days - 1)) };
  return (
    <>
      <p role="status" className="font-medium">
        {t(table === "admissions" ? "summary" : "bedsSummary", { patients, days, ...span })}
      </p>
      {table === "admissions" && <AdmissionsChart admissions={admissions} />}
      {admissions.inBed && <AdmissionsChart admissions={admissions} of="inBed" />}
    </>
  );
}

export function ReviewDialog({
  title,
  file,
  table,
  study,
  preset,
  onApply,
  onOtherFile,
  onClose,
}: ReviewDialogProps): ReactElement {
  const t = useTranslations("import");
  const common = useTranslations("common");
  const [asked, setAsked] = useState(preset);
  const [refused, setRefused] = useState<Notice[]>([]);
  const { preview, busy, failed } = usePreview(
    useMemo(() => ({ file, target: { table, study }, options: asked }), [file, table, study, asked]),
  );
  // The answer holds the suggestions too, but it lags behind what was last asked.
  const options = { ...preview?.options, ...(busy && asked) };
  const result = busy ? undefined : preview?.study;

  function change(changes: ImportOptions): void {
    const { encoding, sheet, headerRow } = options;
    const reshapes = RESHAPING.some((name) => name in changes);
    // What a row is decides which columns can hold counts.
    const kept = "rows" in changes ? { ...options, series: undefined, parts: undefined, shares: undefined } : options;
    // What was confirmed was another reading of the file.
    setAsked({ ...(reshapes ? { ...preset, encoding, sheet, headerRow } : kept), confirm: undefined, ...changes });
  }

  const footer = (
    <>
      <Button variant="ghost" className="me-auto" onClick={onOtherFile}>
        {t("otherFile")}
      </Button>
      <Button onClick={onClose}>{common("cancel")}</Button>
      <Button
        variant="primary"
        busy={busy}
        disabled={!result}
        onClick={() => result && setRefused(onApply(result, options))}
      >
        {t("apply")}
      </Button>
    </>
  );
  const form = preview && { study, preview, options, onChange: change };

  return (
    <Dialog open size="lg" title={title} description={<bdi>{file.name}</bdi>} footer={footer} onClose={onClose}>
      <div className="grid gap-4 md:h-[min(40rem,90dvh-11.5rem)] md:grid-cols-[24rem_minmax(0,1fr)] md:grid-rows-[minmax(0,1fr)]">
        {failed && <ErrorAlert error={t("failed")} className="col-span-full self-start" />}
        {!form && !failed && <LoadingState label={t("reading")} className="col-span-full" />}
        {form && !failed && (
          <>
            <div className="relative -m-1 flex flex-col gap-2.5 overflow-y-auto p-1 pe-3 md:border-e">
              {form.preview.columns.length > 0 &&
                (isDatedTable(table) ? (
                  <AdmissionsForm {...form} table={table} />
                ) : (
                  <MappingForm {...form} table={table} />
                ))}
              <ReadingSettings {...form} table={table} />
            </div>
            <section
              aria-label={t("preview")}
              aria-busy={busy}
              tabIndex={0}
              className={cn("relative flex flex-col gap-2.5 overflow-y-auto", busy && "cursor-progress")}
            >
              <ErrorAlert error={refused} />
              <Findings preview={form.preview} onAnswer={change} />
              {!isDatedTable(table) && <Outcomes {...form} canSkip={table !== "scenarios"} />}
              {isDatedTable(table) && form.preview.study?.admissions && (
                <History admissions={form.preview.study.admissions} table={table} />
              )}
              <Notes notes={form.preview.notes} />
            </section>
          </>
        )}
      </div>
    </Dialog>
  );
}
