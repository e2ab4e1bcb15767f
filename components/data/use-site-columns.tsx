"use client";

import { useMemo } from "react";
import type { EditableColumn } from "@/components/tables/editable-table";
import { useFields } from "@/components/ui";
import { listOfKind } from "@/lib/study/defaults";
import { OTHERS } from "@/lib/study/fields";
import { networkOf } from "@/lib/study/network";
import type { Hospital } from "@/lib/study/schema";
import { isCandidate, type Site, type SiteKind } from "@/lib/study/sites";
import { DEFAULT_ACCIDENT_RISK } from "@/lib/study/values";
import { AdmitsCell } from "./admits-cell";
import { useEditor } from "./editor";
import { useColumns } from "./use-columns";
import { useStateColumns } from "./use-state-columns";

type SiteColumn = EditableColumn<Site>;

/** What a planner edits most comes first: capacity, then costs, then the rest. */
const CAPACITIES = ["beds", "admits", "supply", "capacity", "processingCost"];
const COSTS = ["openNow", "buildCost", "openingCost", "periodCost", "leadDays", "exposure"];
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
  const states = useStateColumns(listOfKind(kind), isCandidate({ kind }));
  const network = useMemo(() => networkOf(study), [study]);
  const admits: SiteColumn = {
    key: "admits",
    header: fields.label("admits"),
    help: fields.help("admits"),
    cell: (site) => <AdmitsCell hospital={site as Hospital} />,
  };
  return useColumns<Site>(listOfKind(kind), {
    kind,
    order: ORDER,
    // Existing and temporary sites have a table each.
    custom: { ...states, admits, temporary: null },
    fallbacks: {
      exposure: (site) => ({ value: network.exposure(site.id), origin: "estimated" }),
      accidentRisk: () => ({ value: DEFAULT_ACCIDENT_RISK, origin: "assumed" }),
    },
  });
}
