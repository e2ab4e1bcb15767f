/** Imports medicines: a row each, with its price and what a patient of each severity needs of it. */
import { own } from "@/lib/own";
import type { Notice } from "@/lib/errors";
import type { Medicine, Study } from "@/lib/study/schema";
import { setEntry, setFields } from "@/lib/study/tables/cells";
import { addMedicine, removeMedicine } from "@/lib/study/tables/rows";
import { refusal } from "../notices";
import { type Item, outcomeOf } from "./changes";
import { type Reading, readRecords, rejected, requireValue, withIds } from "./records";
import type { Effect, ImportOptions, RowOutcome } from "./types";

/** Each change copies the study, and a model has room for few medicines anyway. */
const MAX_MEDICINES = 500;

/** A medicine as its row has it: with what a patient of each severity needs. */
export function withNeeds({ severities }: Study, medicine: Medicine): Item {
  return {
    ...medicine,
    medicines: Object.fromEntries(severities.map(({ id, medicines }) => [id, own(medicines, medicine.id)])),
  };
}

export function importMedicines(reading: Reading, { replace }: ImportOptions): Effect {
  const { mapping, table } = reading;
  let { study } = reading;
  if (table.rows.length > MAX_MEDICINES) throw refusal("tooManyRows", { limit: MAX_MEDICINES }, { file: table.file });
  const notes: Notice[] = [];
  const { medicines } = study;
  const records = withIds(readRecords(reading, notes), medicines);
  const rows = records.map((record): RowOutcome => {
    const { id, values, problems, row } = record;
    const before = medicines.find((medicine) => medicine.id === id);
    const price = (values.get("price") as number | undefined) ?? before?.price;
    if (price === undefined && id) requireValue(record, "price", mapping);
    if (price === undefined || problems.length > 0) return rejected(record, id);

    const outcome = outcomeOf(row, id, before && withNeeds(study, before), values);
    const given = Object.fromEntries(
      [...values].filter(([field]) => field !== "id" && !field.startsWith("medicines.")),
    );
    study = before ? setFields(study, "medicines", id, given) : addMedicine(study, { id, price, ...given });
    for (const severity of study.severities) {
      const need = values.get(`medicines.${severity.id}`) as number | undefined;
      if (need !== undefined) study = setEntry(study, "severities", severity.id, "medicines", id, need);
    }
    return outcome;
  });
  for (const { id } of replace ? medicines : []) {
    if (records.some((record) => record.id === id)) continue;
    study = removeMedicine(study, id);
    rows.push({ label: id, outcome: "removed" });
  }
  return { study, rows, notes };
}
