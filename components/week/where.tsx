import { useTranslations } from "next-intl";
import { type ReactElement, useMemo } from "react";
import { RegionMap } from "@/components/map/region-map";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { Mark, useFormat, useVocabulary } from "@/components/ui";
import { isAssumed } from "@/lib/study/values";
import { areasOf } from "@/lib/week/meeting/areas";
import { Part } from "./part";

const NAMES_SHOWN = 3;

interface WhereProps {
  shown: ShownPlan;
  /** For paper. */
  still?: boolean;
  className?: string;
}

export function Where({ shown: { study, summary }, still, className }: WhereProps): ReactElement {
  const t = useTranslations("week.where");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const areas = useMemo(() => areasOf(study, summary), [study, summary]);
  const map = useMemo(() => {
    const byDistrict = new Map(areas.flatMap((area) => area.districts.map((id) => [id, area] as const)));
    const fillTogether = areas.every(({ fills }) => fills === areas[0].fills);
    // A date of its own goes with the name into the map's labels, its tips and its table.
    const districts = study.districts.map((district) => {
      const fills = byDistrict.get(district.id)?.fills;
      if (!fills || fillTogether) return district;
      const name = t("label", { name: district.name, date: vocabulary.periodEnd(fills, study) });
      return { ...district, name, nameFa: undefined };
    });
    const shading = {
      title: t(fillTogether ? "shade" : "shadeWithDates"),
      unshaded: t("unshaded"),
      values: new Map([...byDistrict].map(([id, { inUse, beds }]) => [id, inUse / beds])),
      format: (share: number) => format.percent(share, 0),
      domain: [areas.some(({ inUse, beds }) => inUse < beds / 2) ? 0 : 0.5, 1] as [number, number],
      ramp: "warm" as const,
    };
    return { study: { ...study, districts }, shading };
  }, [study, areas, t, format, vocabulary]);
  const period = areas[0]?.fills;
  const names = areas.flatMap(({ name, fills }) => (fills === period ? `\u2068${name}\u2069` : []));
  const more = names.length > NAMES_SHOWN ? [t("more", { count: names.length - NAMES_SHOWN })] : [];
  const isSharedOut = study.hospitals.some(({ id }) =>
    study.severities.some((severity) => isAssumed(study, id, `occupied.${severity.id}`)),
  );

  return (
    <Part title={t("title")} actions={isSharedOut && <Mark kind="estimated" />} className={className}>
      <p className="text-xs">
        {period
          ? t("fills", {
              date: vocabulary.periodEnd(period, study),
              names: format.list([...names.slice(0, NAMES_SHOWN), ...more]),
            })
          : t("noneFills")}
      </p>
      <RegionMap {...map} still={still} label={t("map")} className="min-h-44 grow shadow-none" />
    </Part>
  );
}
