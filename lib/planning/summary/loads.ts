import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Schedule } from "@/lib/planning/result";
import type { Scenario, Study } from "@/lib/study/schema";
import { isInUse, listSites, type Site } from "@/lib/study/sites";
import { inPeriod, rulesOf, upShare } from "@/lib/study/values";
import { isOpenIn, type Ledger } from "./ledger";
import { mapCells, type Cell } from "./slice";
import type { LoadRow } from "./types";

type Load = Pick<LoadRow, "resource" | "item" | "used" | "capacity">;

/** What each site carries against what it could. A site's main resource comes first. */
export function loadRows(study: Study, open: Schedule, ledger: Ledger): LoadRow[] {
  const { turnover, wastePerPatient } = rulesOf(study);

  function loadsOf(site: Site, cell: Cell, scenario: Scenario): Load[] {
    const isOpen = isOpenIn(open, site, cell.period);
    const working = isOpen ? upShare(scenario, site.id) : 0;
    if ("supply" in site) {
      return study.medicines.map(({ id }) => ({
        resource: "supply",
        item: id,
        used: ledger.outOf(cell, "medicine", site.id, id),
        capacity: working * inPeriod(own(site.supply, id), cell.period - 1),
      }));
    }
    if ("capacity" in site) {
      const used = ledger.into(cell, "waste", site.id);
      return [{ resource: "wasteCapacity", used, capacity: working * site.capacity }];
    }

    const loads: Load[] = [
      { resource: "beds", used: ledger.kept(cell, site.id), capacity: working * site.beds * turnover },
    ];
    for (const [item, beds] of Object.entries(site.bedLimits ?? {})) {
      const used = ledger.kept(cell, site.id, item);
      loads.push({ resource: "bedLimit", item, used, capacity: working * beds * turnover });
    }
    if (study.medicines.length > 0) {
      const storage = site.medicineStorage ?? Infinity;
      const stock = sumBy(study.medicines, ({ id }) => ledger.stock(cell, site.id, id));
      loads.push(
        { resource: "deliveries", used: ledger.into(cell, "medicine", site.id), capacity: isOpen ? storage : 0 },
        { resource: "stock", used: stock, capacity: storage },
      );
    }
    if (wastePerPatient > 0) {
      const used = ledger.wasteLeft(cell, site.id);
      loads.push({ resource: "wasteStorage", used, capacity: site.wasteStorage ?? Infinity });
    }
    return loads;
  }

  const sites = listSites(study).filter(isInUse);
  return mapCells(study, (cell, scenario) =>
    sites.flatMap((site) => loadsOf(site, cell, scenario).map((load) => ({ ...cell, site: site.id, ...load }))),
  );
}
