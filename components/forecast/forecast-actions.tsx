"use client";

import { Download, Play, Settings2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useActor } from "@/components/hooks";
import { Button, Menu, MenuItem } from "@/components/ui";
import { apiPath } from "@/lib/api/request";
import type { ForecastSettings } from "@/lib/forecast/schema";
import { SettingsDialog } from "./settings-dialog";

interface ForecastActionsProps {
  /** The forecast on screen. */
  runId: string | undefined;
  settings: ForecastSettings;
  busy: boolean;
  /** Left out while the study cannot be forecast. */
  onRun?(settings: ForecastSettings): void;
}

export function ForecastActions({ runId, settings, busy, onRun }: ForecastActionsProps): ReactElement {
  const t = useTranslations("forecast");
  const { canEdit } = useActor();
  const [choosing, setChoosing] = useState(false);

  return (
    <>
      {runId && (
        <Menu label={t("export.title")} icon={Download}>
          {["hubverse", "json"].map((format) => (
            <MenuItem key={format} download href={apiPath`/runs/${runId}/forecast?format=${format}`}>
              {t(`export.${format}`)}
            </MenuItem>
          ))}
        </Menu>
      )}
      {canEdit && onRun && (
        <>
          <Button icon={Settings2} disabled={busy} onClick={() => setChoosing(true)}>
            {t("settings.open")}
          </Button>
          <Button variant="primary" icon={Play} busy={busy} onClick={() => onRun(settings)}>
            {t("run")}
          </Button>
        </>
      )}
      {choosing && (
        <SettingsDialog
          initial={settings}
          onClose={() => setChoosing(false)}
          onRun={(chosen) => void onRun?.(chosen)}
        />
      )}
    </>
  );
}
