import { sumBy } from "es-toolkit";
import type { Study } from "@/lib/study/schema";
import { rulesOf } from "@/lib/study/values";
import type { Ledger } from "./ledger";
import { mapCells } from "./slice";
import type { MedicineRow, WasteRow } from "./types";

export function wasteRows(study: Study, ledger: Ledger): WasteRow[] {
  const { wastePerPatient } = rulesOf(study);
  return mapCells(study, (cell) => [
    {
      ...cell,
      produced: wastePerPatient * sumBy(study.hospitals, ({ id }) => ledger.kept(cell, id)),
      collected: sumBy(study.hospitals, ({ id }) => ledger.outOf(cell, "waste", id)),
      left: sumBy(study.hospitals, ({ id }) => ledger.wasteLeft(cell, id)),
    },
  ]);
}

export function medicineRows(study: Study, ledger: Ledger): MedicineRow[] {
  return mapCells(study, (cell) =>
    study.medicines.map(({ id: medicine }) => ({
      ...cell,
      medicine,
      delivered: sumBy(study.hospitals, ({ id }) => ledger.into(cell, "medicine", id, medicine)),
      used: sumBy(study.hospitals, ({ id }) => ledger.medicineUsed(cell, id, medicine)),
      stock: sumBy(study.hospitals, ({ id }) => ledger.stock(cell, id, medicine)),
    })),
  );
}
