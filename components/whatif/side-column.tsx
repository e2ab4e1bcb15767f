import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor } from "@/components/hooks";
import { SitePanel } from "@/components/plan/site-panel";
import { Button, Card, useUrlState } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { EditList } from "./edit-list";
import { Levers } from "./levers";
import { SiteEditor } from "./site-editor";
import type { Case } from "./use-case";
import type { Editor } from "./use-editor";
import type { Reference } from "./use-reference";

interface SideColumnProps {
  baseline: Study;
  current: Case;
  editor: Editor;
  reference: Reference;
}

/** The chosen site's values or the study's, above the list of edits. */
export function SideColumn({ baseline, current, editor, reference }: SideColumnProps): ReactElement {
  const t = useTranslations("whatif.edits");
  const { canEdit } = useActor();
  const [params, setParams] = useUrlState();
  const { study, edits, misfits, shown } = current;
  const site = listSites(study).find(({ id }) => id === params.site);
  const discard = canEdit && editor.unsaved && (
    <Button size="sm" variant="ghost" className="-my-1" onClick={editor.discard}>
      {t("discard")}
    </Button>
  );
  return (
    <div className="flex min-h-0 flex-col gap-2">
      {site ? (
        <div className="flex min-h-0 *:w-full *:shadow-card">
          <SitePanel study={study} summary={shown?.summary} siteId={site.id} onClose={() => setParams({ site: null })}>
            {canEdit && <SiteEditor key={site.id} study={study} site={site} editor={editor} />}
          </SitePanel>
        </div>
      ) : (
        canEdit && (
          <Card className="min-h-0" bodyClassName="overflow-y-auto p-3">
            <Levers study={study} editor={editor} reference={reference} />
          </Card>
        )
      )}
      <section className="flex min-h-48 flex-1 basis-0 flex-col rounded-lg border bg-surface shadow-card max-lg:basis-auto">
        <div className="flex items-center justify-between gap-2 pt-2.5 pb-1 ps-3 pe-1.5">
          <h2 className="font-semibold">{t("title", { count: edits.length })}</h2>
          {discard}
        </div>
        <div tabIndex={0} className="relative min-h-0 overflow-y-auto ps-3 pe-1.5 pb-2 -outline-offset-2">
          {edits.length === 0 ? (
            <p className="text-xs text-muted">{t(canEdit ? "empty" : "emptyViewer")}</p>
          ) : (
            <EditList
              edits={edits}
              baseline={baseline}
              misfits={misfits}
              onRemove={canEdit ? editor.remove : undefined}
            />
          )}
        </div>
      </section>
    </div>
  );
}
