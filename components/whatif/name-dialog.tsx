import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useAction } from "@/components/hooks";
import { Button, Dialog, ErrorAlert, TextField } from "@/components/ui";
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

export function NameDialog({ initial, taken, onSave, onClose, ...dialog }: NameDialogProps): ReactElement {
  const t = useTranslations();
  const [name, setName] = useState(initial);
  const save = useAction(() => onSave(name.trim()).then(onClose));
  const clashes = !save.pending && taken.includes(name.trim());
  const footer = (
    <>
      <Button onClick={onClose}>{t("common.cancel")}</Button>
      <Button type="submit" variant="primary" busy={save.pending} disabled={!name.trim() || clashes}>
        {t("common.save")}
      </Button>
    </>
  );
  return (
    <Dialog open {...dialog} onClose={onClose} onSubmit={save.run} footer={footer}>
      <TextField
        required
        dir="auto"
        label={t("common.name")}
        maxLength={MAX_NAME_LENGTH}
        value={name}
        error={clashes && t("whatif.saved.taken")}
        onChange={setName}
      />
      <ErrorAlert error={save.problems} className="mt-3" />
    </Dialog>
  );
}
