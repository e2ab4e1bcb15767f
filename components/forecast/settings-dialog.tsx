"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Checkbox, FormDialog, NumberField, Select, useFormat } from "@/components/ui";
import { withMethod } from "@/lib/forecast/input";
import {
  DEFAULT_EFFORT,
  type ForecastSettings,
  MAX_EPOCHS,
  MAX_NETWORKS,
  MAX_SEED,
  MAX_UNFINISHED_DAYS,
  METHODS,
} from "@/lib/forecast/schema";

interface SettingsDialogProps {
  initial: ForecastSettings;
  onRun(settings: ForecastSettings): void;
  onClose(): void;
}

export function SettingsDialog({ initial, onRun, onClose }: SettingsDialogProps): ReactElement {
  const t = useTranslations("forecast");
  const format = useFormat();
  const [settings, setSettings] = useState(initial);
  const change = (changes: Partial<ForecastSettings>): void => setSettings((before) => ({ ...before, ...changes }));

  const effortField = (name: "networks" | "epochs", max: number): ReactElement => (
    <NumberField
      optional
      integer
      min={1}
      max={max}
      label={t(`settings.${name}`)}
      help={t(`settings.${name}Help`)}
      placeholder={format.whole(DEFAULT_EFFORT[settings.method][name])}
      value={settings[name]}
      onChange={(value) => change({ [name]: value })}
    />
  );

  return (
    <FormDialog title={t("settings.title")} submitLabel={t("run")} onClose={onClose} onSubmit={() => onRun(settings)}>
      <div className="grid grid-cols-2 gap-4">
        <Select
          className="col-span-2"
          label={t("settings.method")}
          help={t(`settings.methodHelp.${settings.method}`)}
          options={METHODS.map((method) => ({ value: method, label: t(`method.${method}`) }))}
          value={settings.method}
          onChange={(method) => setSettings(withMethod(settings, method))}
        />
        {settings.method === "calibrated" && (
          <>
            <NumberField
              optional
              integer
              min={0}
              max={MAX_UNFINISHED_DAYS}
              className="col-span-2"
              label={t("settings.unfinishedDays")}
              help={t("settings.unfinishedDaysHelp")}
              placeholder={t("settings.detected")}
              value={settings.unfinishedDays}
              onChange={(unfinishedDays) => change({ unfinishedDays })}
            />
            <Checkbox
              className="col-span-2"
              label={t("settings.keepBatches")}
              checked={settings.keepBatches ?? false}
              onChange={(keep) => change({ keepBatches: keep || undefined })}
            />
          </>
        )}
        {effortField("networks", MAX_NETWORKS)}
        {effortField("epochs", MAX_EPOCHS)}
        <NumberField
          integer
          min={0}
          max={MAX_SEED}
          className="col-span-2"
          label={t("settings.seed")}
          help={t("settings.seedHelp")}
          value={settings.seed}
          onChange={(seed) => change({ seed })}
        />
      </div>
    </FormDialog>
  );
}
