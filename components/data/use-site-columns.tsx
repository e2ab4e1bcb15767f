"use client";

import { useLocale, useTranslations } from "next-intl";
import { useMemo } from "react";
import { SelectCell } from "@/components/tables/cells";
import type { EditableColumn } from "@/components/tables/editable-table";
import { useFields } from "@/components/ui";
import { listOfKind } from "@/lib/study/defaults";
import { OTHERS } from "@/lib/study/fields";
import { networkOf } from "@/lib/study/network";
import type { Hospital } from "@/lib/study/schema";
import { isCandidate, type Site, type SiteKind } from "@/lib/study/sites";
import { setFields } from "@/lib/study/tables/cells";
import { DEFAULT_ACCIDENT_RISK } from "@/lib/study/values";
import { AdmitsCell } from "./admits-cell";
import { useEditor } from "./editor";
import { useColumns } from "./use-columns";

type SiteColumn = EditableColumn<Site>;

function useStatusColumn(kind: SiteKind): SiteColumn {
  const t = useTranslations();
  const { edit } = useEditor();
  const fields = useFields();
  const candidate = isCandidate({ kind });
  const options = candidate
    ? (["auto", "open", "closed"] as const).map((value) => ({ value, label: t(`common.status.${value}`) }))
    : ([
        { value: "auto", label: t("data.sites.inUse") },
        { value: "closed", label: t("common.status.closed") },
      ] as const);
  return {
    key: "status",
    header: fields.label("status"),
    help: fields.help("status"),
    cell: ({ id, status = "auto" }) => (
      <SelectCell
        options={options}
        value={!candidate && status === "open" ? "auto" : status}
        onChange={(chosen) =>
          edit((now) => setFields(now, listOfKind(kind), id, { status: chosen === "auto" ? undefined : chosen }))
        }
      />
    ),
  };
}

/** What a planner edits most comes first: capacity, then costs, then the rest. */
const CAPACITIES = ["beds", "admits", "supply", "capacity", "processingCost"];
const COSTS = ["openingCost", "periodCost", "openNow", "leadDays", "exposure"];
const ORDER = [
  "name",
  "status",
  ...CAPACITIES,
  ...COSTS,
  "bedLimits",
  "occupied",
  "resources",
  OTHERS,
  "accidentRisk",
  "lat",
  "lon",
  "id",
];

export function useSiteColumns(kind: SiteKind): SiteColumn[] {
  const { study } = useEditor();
  const fields = useFields();
  const locale = useLocale();
  const status = useStatusColumn(kind);
  const network = useMemo(() => networkOf(study), [study]);
  const admits: SiteColumn = {
    key: "admits",
    header: fields.label("admits"),
    help: fields.help("admits"),
    cell: (site) => <AdmitsCell hospital={site as Hospital} />,
  };
  return useColumns<Site>(listOfKind(kind), {
    kind,
    order: locale === "fa" ? ORDER.toSpliced(1, 0, "nameFa") : ORDER,
    // Existing and temporary sites have a table each.
    custom: { status, admits, temporary: null },
    fallbacks: {
      exposure: (site) => ({ value: network.exposure(site.id).value, origin: "estimated" }),
      accidentRisk: () => ({ value: DEFAULT_ACCIDENT_RISK, origin: "assumed" }),
    },
  });
}
