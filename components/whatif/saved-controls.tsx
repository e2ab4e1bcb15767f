import { Copy, Pencil, Save, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { refresh, useActor } from "@/components/hooks";
import { StudyExportMenu } from "@/components/import/export-menus";
import { Badge, Button, Menu, MenuItem, MenuSeparator, Select, setUrlState, useToast } from "@/components/ui";
import { api } from "@/lib/api/client";
import type { WhatIf } from "@/lib/api/schemas";
import { NameDialog } from "./name-dialog";
import type { Editor } from "./use-editor";

/** No id is empty. */
const UNNAMED = "";

interface SavedControlsProps {
  studyId: string;
  whatIfs: WhatIf[];
  whatIf: WhatIf | undefined;
  editor: Editor;
}

/** Chooses among the named what-ifs, and saves, renames, deletes and exports them. */
export function SavedControls({ studyId, whatIfs, whatIf, editor }: SavedControlsProps): ReactElement {
  const t = useTranslations("whatif.saved");
  const { canEdit } = useActor();
  const toast = useToast();
  const [dialog, setDialog] = useState<"create" | "rename">();
  const [saving, setSaving] = useState(false);
  const { edits, unsaved, overtaken } = editor;

  // The address changes a moment after it is set. A draft dropped sooner would leave the page with no edits meanwhile.
  const savedDraft = useRef<{ as: string; forget(): void }>(undefined);
  useEffect(() => {
    if (!whatIf || savedDraft.current?.as !== whatIf.id) return;
    savedDraft.current.forget();
    savedDraft.current = undefined;
  }, [whatIf]);

  async function open({ id }: WhatIf): Promise<void> {
    await refresh();
    setUrlState({ whatIf: id });
  }

  async function create(name: string): Promise<void> {
    const created = await api.createWhatIf(studyId, { name, edits });
    savedDraft.current = { as: created.id, forget: editor.forget };
    await open(created);
  }

  async function save(): Promise<void> {
    if (!whatIf || overtaken) return setDialog("create");
    setSaving(true);
    await api.saveWhatIf(whatIf.id, { name: whatIf.name, revision: whatIf.revision, edits }).catch(toast.error);
    await refresh();
    setSaving(false);
  }

  async function remove(doomed: WhatIf): Promise<void> {
    setUrlState({ whatIf: null });
    await api.deleteWhatIf(doomed.id);
    const restore = (): Promise<void> => api.restoreWhatIf(doomed.id).then(() => open(doomed), toast.error);
    toast.show(t("deleted", { name: doomed.name }), { onUndo: restore });
  }

  const options = whatIfs.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <>
      <Select
        hideLabel
        size="sm"
        label={t("choose")}
        value={whatIf?.id ?? UNNAMED}
        options={[{ value: UNNAMED, label: t(canEdit ? "unnamed" : "baselineOnly") }, ...options]}
        onChange={(id) => setUrlState({ whatIf: id || null })}
        className="w-56"
      />
      {canEdit && (
        <Button size="sm" variant="primary" icon={Save} busy={saving} disabled={!unsaved} onClick={save}>
          {t(overtaken ? "saveAs" : "save")}
        </Button>
      )}
      {canEdit && whatIf && (
        <Menu iconOnly size="sm" label={t("more")}>
          <MenuItem icon={Pencil} onSelect={() => setDialog("rename")}>
            {t("rename")}
          </MenuItem>
          <MenuItem icon={Copy} onSelect={() => setDialog("create")}>
            {t("saveAs")}
          </MenuItem>
          <MenuSeparator />
          <MenuItem danger icon={Trash2} onSelect={() => remove(whatIf).catch(toast.error)}>
            {t("delete")}
          </MenuItem>
        </Menu>
      )}
      {unsaved && <Badge tone="warning">{t("unsaved")}</Badge>}
      {whatIf && !unsaved && <StudyExportMenu size="sm" studyId={studyId} whatIfId={whatIf.id} />}
      {dialog === "create" && (
        <NameDialog
          title={t("createTitle")}
          description={t("createHelp")}
          initial=""
          taken={whatIfs.map(({ name }) => name)}
          onSave={create}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog === "rename" && whatIf && (
        <NameDialog
          title={t("rename")}
          initial={whatIf.name}
          taken={whatIfs.filter((other) => other !== whatIf).map(({ name }) => name)}
          onSave={(name) => api.saveWhatIf(whatIf.id, { name, revision: whatIf.revision, edits: whatIf.edits })}
          onClose={() => setDialog(undefined)}
        />
      )}
    </>
  );
}
