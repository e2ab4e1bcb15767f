import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { FormDialog, NumberField, TextField, useFields } from "@/components/ui";
import type { SiteValues } from "@/lib/study/edits";

const ASKED = ["beds", "openingCost", "periodCost", "leadDays"] as const;

interface FieldHospitalDialogProps {
  /** What it has unless the planner says otherwise. Those values stay marked as assumed. */
  typical: SiteValues;
  currency: string | undefined;
  onAdd(given: SiteValues): void;
  onClose(): void;
}

/** Beds and cost decide whether a field hospital opens, so they are asked for before anything is solved. */
export function FieldHospitalDialog({ typical, currency, onAdd, onClose }: FieldHospitalDialogProps): ReactElement {
  const t = useTranslations();
  const fields = useFields(currency);
  const [given, setGiven] = useState<SiteValues>({});
  const values = { ...typical, ...given };
  const name = values.name?.trim();
  return (
    <FormDialog
      title={t("whatif.add.title")}
      description={t("whatif.add.help")}
      submitLabel={t("common.add")}
      invalid={!name}
      onSubmit={() => onAdd({ ...given, name })}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <TextField
          required
          dir="auto"
          label={t("common.name")}
          value={values.name ?? ""}
          onChange={(typed) => setGiven({ ...given, name: typed })}
        />
        {ASKED.map((field) => (
          <NumberField
            key={field}
            {...fields.input(field)}
            mark={field in given ? undefined : "assumed"}
            value={[values[field] ?? 0].flat()[0]}
            onChange={(value: number) => setGiven((before) => ({ ...before, [field]: value }))}
          />
        ))}
      </div>
    </FormDialog>
  );
}
