import { omit } from "es-toolkit";
import { useTranslations } from "next-intl";
import { type ReactElement, useMemo, useState } from "react";
import { columnOptions, type FormProps } from "@/components/import/form";
import { ReadingSettings } from "@/components/import/reading-settings";
import { RowFilters } from "@/components/import/row-filters";
import { usePreview } from "@/components/import/use-preview";
import { ErrorAlert, FormDialog, LoadingState, Select, useSeverityName } from "@/components/ui";
import type { UpdateRequest } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";

type CensusOptions = NonNullable<UpdateRequest["censusOptions"]>;

interface CensusDialogProps {
  file: File;
  study: Study;
  preset?: CensusOptions;
  onApply(options: CensusOptions): void;
  onClose(): void;
}

/** Which of a census's columns and rows count. The update's form then shows what they add up to. */
export function CensusDialog({ file, study, preset = {}, onApply, onClose }: CensusDialogProps): ReactElement {
  const t = useTranslations("update.files.census");
  const root = useTranslations("import");
  const severityName = useSeverityName();
  const [options, setOptions] = useState(preset);
  const { overrides = {} } = options;
  // A census is laid out as a list of hospitals is. Only its columns are taken from that reading.
  const { preview, failed } = usePreview(
    useMemo(
      () => ({ file, target: { table: "hospitals", study }, options: omit(options, ["overrides"]) }),
      [file, study, options],
    ),
  );
  const onChange: FormProps["onChange"] = (changes) => setOptions({ ...options, ...changes });
  const labels = {
    name: t("place"),
    occupied: t("all"),
    ...Object.fromEntries(
      study.severities.map(({ id }) => [`occupied.${id}`, t("of", { severity: severityName(id) })]),
    ),
  };

  return (
    <FormDialog
      size="md"
      title={t("columns")}
      description={<bdi>{file.name}</bdi>}
      onSubmit={() => onApply(options)}
      onClose={onClose}
    >
      {failed && <ErrorAlert error={root("failed")} />}
      {!preview && !failed && <LoadingState label={root("reading")} />}
      {preview && (
        <div className="flex flex-col gap-2.5">
          <div className="grid gap-2 sm:grid-cols-2">
            {Object.entries(labels).map(([name, label]) => (
              <Select
                key={name}
                label={label}
                value={overrides[name]?.column ?? ""}
                options={columnOptions(preview.columns, root("settings.detect"))}
                onChange={(column) =>
                  onChange({ overrides: column ? { ...overrides, [name]: { column } } : omit(overrides, [name]) })
                }
              />
            ))}
          </div>
          <RowFilters {...{ study, preview, options, onChange }} />
          <ReadingSettings {...{ study, preview, options, onChange }} table="hospitals" />
        </div>
      )}
    </FormDialog>
  );
}
