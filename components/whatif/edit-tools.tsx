import { MapPinPen, MapPinPlus, Redo2, SlidersHorizontal, Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { SiteGlyph } from "@/components/map/site-glyph";
import { SiteName } from "@/components/map/site-name";
import { Button, IconButton, Menu, MenuItem, setUrlState, useVocabulary } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import { isCandidate, listSites, SITE_KINDS, type SiteKind } from "@/lib/study/sites";
import type { Editor } from "./use-editor";

const CANDIDATE_KINDS = [...SITE_KINDS.filter((kind) => isCandidate({ kind })), "measure" as const];

interface EditToolsProps {
  study: Study;
  editor: Editor;
  onAdd(kind: SiteKind | "measure"): void;
}

export function EditTools({ study, editor, onAdd }: EditToolsProps): ReactElement {
  const t = useTranslations();
  const vocabulary = useVocabulary();
  const arrow = { size: "sm", className: "rtl:-scale-x-100" } as const;
  const measures = (study.measures ?? []).map(({ id, name }) => ({ id, name: name || id, kind: "measure" as const }));
  return (
    <>
      <Menu size="sm" icon={MapPinPen} label={t("whatif.tools.edit")}>
        {[...measures, ...listSites(study)].map((site) => (
          <MenuItem key={site.id} onSelect={() => setUrlState({ site: site.id, panel: null })}>
            <SiteName site={site} />
          </MenuItem>
        ))}
      </Menu>
      <Menu size="sm" icon={MapPinPlus} label={t("whatif.tools.add")}>
        {CANDIDATE_KINDS.map((kind) => (
          <MenuItem key={kind} onSelect={() => onAdd(kind)}>
            <SiteGlyph kind={kind} size={16} />
            {vocabulary.siteKind(kind)}
          </MenuItem>
        ))}
      </Menu>
      <Button size="sm" icon={SlidersHorizontal} onClick={() => setUrlState({ panel: "more", site: null })}>
        {t("whatif.levers.more")}
      </Button>
      <IconButton {...arrow} icon={Undo2} label={t("common.undo")} disabled={!editor.canUndo} onClick={editor.undo} />
      <IconButton {...arrow} icon={Redo2} label={t("common.redo")} disabled={!editor.canRedo} onClick={editor.redo} />
    </>
  );
}
