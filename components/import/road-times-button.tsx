"use client";

import { Route } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useAction, useSaveStudy } from "@/components/hooks";
import { FIXED, useResource } from "@/components/hooks/resource";
import { Alert, Button, Dialog, ErrorAlert } from "@/components/ui";
import { apiPath, request } from "@/lib/api/request";
import type { RoadTimeCounts } from "@/lib/files/osrm/schema";

function RoadTimesDialog({ studyId, onClose }: { studyId: string; onClose(): void }): ReactElement {
  const t = useTranslations("import.roads");
  const common = useTranslations("common");
  const address = apiPath`/studies/${studyId}/road-times`;
  const service = useResource([FIXED, "roadService"], () => request<{ available: boolean }>("GET", address));
  const saver = useSaveStudy(studyId);
  const [counts, setCounts] = useState<RoadTimeCounts>();
  const fetching = useAction(async () => {
    await saver.settled();
    setCounts(await request<RoadTimeCounts>("POST", address));
  });
  const footer = (
    <>
      <Button onClick={onClose}>{common("close")}</Button>
      {!counts && (
        <Button
          variant="primary"
          disabled={!service.data?.available}
          busy={fetching.pending}
          onClick={() => fetching.run()}
        >
          {t("fetch")}
        </Button>
      )}
    </>
  );
  return (
    <Dialog open onClose={onClose} title={t("label")} description={t("text")} footer={footer}>
      <div className="space-y-2">
        {service.data?.available === false && <Alert>{t("notSet")}</Alert>}
        <ErrorAlert error={service.error ?? fetching.problems} />
        {counts && <Alert tone="success">{t("fetched", { count: counts.fetched })}</Alert>}
        {(["unreachable", "offMap"] as const).map(
          (name) =>
            Boolean(counts?.[name]) && (
              <Alert key={name} tone="warning">
                {t(name, { count: counts?.[name] ?? 0 })}
              </Alert>
            ),
        )}
      </div>
    </Dialog>
  );
}

export function RoadTimesButton({ studyId }: { studyId: string }): ReactElement {
  const t = useTranslations("import.roads");
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Route} onClick={() => setOpen(true)}>
        {t("label")}
      </Button>
      {open && <RoadTimesDialog studyId={studyId} onClose={() => setOpen(false)} />}
    </>
  );
}
