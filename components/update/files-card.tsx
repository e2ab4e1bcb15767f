import { pick } from "es-toolkit";
import { FileSpreadsheet, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { useAction } from "@/components/hooks";
import { DropZone, TABLE_FILES } from "@/components/import/drop-zone";
import { ReviewDialog } from "@/components/import/review-dialog";
import { DateField } from "@/components/tables/date-field";
import { Alert, Button, ErrorAlert, IconButton } from "@/components/ui";
import { urls } from "@/lib/api/client";
import { type StudyRecord, updateRequestSchema } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import type { ImportOptions } from "@/lib/files/import/types";
import type { Study } from "@/lib/study/schema";
import { CensusDialog } from "./census-dialog";
import { tableOf, type Update } from "./use-update";

const FILES = ["admissions", "census", "occupancy"] as const;

/** The example as it is installed, before its first update. */
const isExample = ({ admissions, startDate }: Study): boolean =>
  Boolean(admissions?.synthetic) && admissions?.start === "2020-02-19" && startDate === "2021-10-26";

async function exampleFile(name: string): Promise<File> {
  const response = await fetch(urls.exampleFile(name));
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return new File([await response.blob()], name);
}

function ExampleOffer({ update }: { update: Update }): ReactElement {
  const t = useTranslations("update.files");
  const load = useAction(async () =>
    update.give({ admissions: await exampleFile("admissions.csv"), census: await exampleFile("census.csv") }),
  );
  const button = (
    <Button size="sm" busy={load.pending} onClick={() => load.run()}>
      {t("useExample")}
    </Button>
  );
  const link = (name: string) =>
    function Link(text: ReactNode): ReactElement {
      return (
        <a download className="link" href={urls.exampleFile(name)}>
          {text}
        </a>
      );
    };
  return (
    <>
      <Alert actions={button}>
        {t.rich("example", { admissions: link("admissions.csv"), census: link("census.csv") })}
      </Alert>
      <ErrorAlert error={load.problems} />
    </>
  );
}

export function FilesCard({ record, update }: { record: StudyRecord; update: Update }): ReactElement {
  const t = useTranslations("update.files");
  const root = useTranslations();
  const [reviewing, setReviewing] = useState<"admissions" | "census">();
  const { given, give, needsColumns } = update;
  const { admissions, census, until } = given;
  const table = tableOf(record.study);
  const close = (): void => setReviewing(undefined);

  /** What was chosen for one file does not hold for another. */
  function setFile(kind: (typeof FILES)[number], file: File | undefined): void {
    const reset = { admissions: { options: undefined }, census: { censusOptions: undefined }, occupancy: {} };
    give({ [kind]: file, ...reset[kind] });
  }

  function chooseColumns(_: Study, { until: last, confirm, ...options }: ImportOptions): Notice[] {
    const known = updateRequestSchema.shape.options.unwrap().keyof().options;
    give({ options: pick(options, known), until: last, confirm });
    close();
    return [];
  }

  function dropAdmissions(): void {
    setFile("admissions", undefined);
    close();
  }

  return (
    <section aria-label={t("title")} className="flex flex-col gap-2">
      <h3 className="font-semibold">{t("title")}</h3>
      {isExample(record.study) && !admissions && <ExampleOffer update={update} />}
      {FILES.map((kind) => {
        const file = given[kind];
        return (
          <div key={kind} className="flex flex-col gap-1">
            {file ? (
              <p className="flex items-center gap-2 rounded-lg border bg-canvas py-1.5 ps-3 pe-1.5">
                <FileSpreadsheet aria-hidden className="size-5 shrink-0 text-brand" />
                <span className="font-medium">{t(`${kind}.name`)}</span>
                <bdi className="min-w-0 flex-1 truncate text-muted">{file.name}</bdi>
                <IconButton
                  size="sm"
                  icon={X}
                  label={t("remove", { file: file.name })}
                  onClick={() => setFile(kind, undefined)}
                />
              </p>
            ) : (
              <DropZone
                label={t(`${kind}.choose`)}
                formats={root("import.tableFormats")}
                accept={TABLE_FILES}
                className="px-3 py-2 [&>svg]:hidden"
                onFile={(chosen) => setFile(kind, chosen)}
              />
            )}
            <p className="text-xs text-muted">{t(`${kind}.help`)}</p>
            {file && kind !== "occupancy" && (
              <button type="button" className="link self-start text-xs" onClick={() => setReviewing(kind)}>
                {t(`${kind}.columns`)}
              </button>
            )}
          </div>
        );
      })}
      {admissions && (
        <DateField label={t("until")} value={until} onChange={(day) => give({ until: day })} className="w-56" />
      )}
      {admissions && (needsColumns || reviewing === "admissions") && (
        <ReviewDialog
          title={root(`import.tables.${table}.title`)}
          file={admissions}
          table={table}
          study={record.study}
          preset={{ ...given.options, until }}
          onApply={chooseColumns}
          onOtherFile={dropAdmissions}
          onClose={needsColumns ? dropAdmissions : close}
        />
      )}
      {census && reviewing === "census" && (
        <CensusDialog
          file={census}
          study={record.study}
          preset={given.censusOptions}
          onApply={(censusOptions) => give({ censusOptions })}
          onClose={close}
        />
      )}
    </section>
  );
}
