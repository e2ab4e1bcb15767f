import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { NumberField, useVocabulary } from "@/components/ui";
import type { Reference } from "./use-reference";

/** "The best coverage with time and risk under these." They start as those of the selected plan. */
export function LimitFields({ reference: { limits, setLimits } }: { reference: Reference }): ReactElement[] {
  const t = useTranslations();
  const vocabulary = useVocabulary();
  return (["time", "risk"] as const).map((objective) => {
    const limit = limits[objective];
    return (
      <NumberField
        key={objective}
        optional
        min={0}
        label={t(`whatif.limits.${objective}`)}
        help={vocabulary.objectiveUnit(objective)}
        placeholder={t("common.noLimit")}
        value={limit !== undefined && limit >= 1000 ? Math.ceil(limit) : limit}
        onChange={(value) => setLimits({ ...limits, [objective]: value })}
      />
    );
  });
}
