import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { FormDialog, TextField } from "@/components/ui";
import { MAX_NAME_LENGTH } from "@/lib/api/schemas";

interface NameDialogProps {
  title: string;
  description?: string;
  initial: string;
  /** Names that would be mistaken for another what-if's. */
  taken: string[];
  onSave(name: string): Promise<unknown>;
  onClose(): void;
}

export function NameDialog({ initial, taken, onSave, ...dialog }: NameDialogProps): ReactElement {
  const t = useTranslations();
  const [name, setName] = useState(initial);
  // The name joins `taken` as soon as it is saved, which is before the dialog closes.
  const [saving, setSaving] = useState(false);
  const clashes = !saving && taken.includes(name.trim());

  function save(): Promise<unknown> {
    setSaving(true);
    return onSave(name.trim()).finally(() => setSaving(false));
  }

  return (
    <FormDialog {...dialog} submitLabel={t("common.save")} invalid={!name.trim() || clashes} onSubmit={save}>
      <TextField
        required
        dir="auto"
        label={t("common.name")}
        maxLength={MAX_NAME_LENGTH}
        value={name}
        error={clashes && t("whatif.saved.taken")}
        onChange={setName}
      />
    </FormDialog>
  );
}
