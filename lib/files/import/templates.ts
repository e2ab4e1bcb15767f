/** A table to fill in: the column names that the importer knows, and the rows that the study already determines. */
import { own, range } from "@/lib/collections";
import { listLinks } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import type { Cell } from "../table/cells";
import { valueAt } from "./changes";
import { fieldsOf } from "./fields";
import type { ImportTable } from "./types";

function toCell(value: unknown): Cell {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return JSON.stringify(value);
  return (value as Cell | undefined) ?? "";
}

export function templateRows(table: ImportTable, study: Study): Cell[][] {
  const { severities, districts, periods, scenarios } = study;
  if (table === "admissions") return [["date", ...severities.map(({ id }) => id)]];
  if (table === "routes") {
    const minutes = new Map(study.routes?.map((route) => [`${route.from}\0${route.to}`, route.minutes ?? "no route"]));
    return [
      ["from", "to", "minutes"],
      ...listLinks(study).map(({ from, to }) => [from, to, minutes.get(`${from}\0${to}`) ?? ""]),
    ];
  }
  if (table === "scenarios") {
    const rows = (scenarios.length > 0 ? scenarios : [{ id: "s1", probability: 1, demand: {} }]).flatMap(
      ({ id, probability, demand }) =>
        severities.flatMap((severity) =>
          districts.map((district) => {
            const counts = own(own<Record<string, Cell[]>>(demand, severity.id), district.id);
            return [id, probability, severity.id, district.id, ...(counts ?? range(periods).map(() => ""))];
          }),
        ),
    );
    return [
      ["scenario", "probability", "severity", "district", ...range(periods).map((index) => `period ${index + 1}`)],
      ...rows,
    ];
  }
  const columns = fieldsOf(table, study).map(({ name }) => name);
  const needsOf = (id: string): unknown =>
    Object.fromEntries(severities.map((severity) => [severity.id, valueAt(severity, `medicines.${id}`)]));
  const items =
    table === "medicines" ? study.medicines.map((item) => ({ ...item, medicines: needsOf(item.id) })) : study[table];
  return [columns, ...items.map((item) => columns.map((name) => toCell(valueAt(item, name))))];
}
