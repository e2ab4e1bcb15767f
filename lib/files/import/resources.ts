/** Imports resources: a row each, with its pool and what a patient of each severity takes up of it. */
import { omitBy } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { own } from "@/lib/own";
import type { Study } from "@/lib/study/schema";
import { patched } from "@/lib/study/tables/records";
import { removeResource } from "@/lib/study/tables/rows";
import { refusal } from "../notices";
import { type Item, outcomeOf, withValues } from "./changes";
import { type Reading, readRecords, rejected, withIds } from "./records";
import type { Effect, ImportOptions, RowOutcome } from "./types";

type Resource = NonNullable<Study["resources"]>[number];
type Amounts = Record<string, number>;

/** A resource as its row has it: with what a patient of each severity takes up. */
export function withUses({ severities }: Study, resource: Resource): Item {
  return { ...resource, uses: Object.fromEntries(severities.map(({ id, uses }) => [id, own(uses, resource.id)])) };
}

/** The study with these rows as its resources, and with no mention of any other. */
function withResources(study: Study, items: Map<string, Item>): Study {
  const kept = (amounts: Partial<Amounts> = {}): Amounts | undefined => {
    const known = omitBy(amounts, (amount, id) => amount === undefined || !items.has(id));
    return Object.keys(known).length > 0 ? (known as Amounts) : undefined;
  };
  const usesOf = (severity: string): Partial<Amounts> =>
    Object.fromEntries([...items].map(([id, { uses }]) => [id, own(uses as Amounts | undefined, severity)]));
  return {
    ...study,
    resources: [...items.values()].map(({ uses, ...resource }) => resource as Resource),
    severities: study.severities.map((severity) => patched(severity, { uses: kept(usesOf(severity.id)) })),
    hospitals: study.hospitals.map((hospital) => patched(hospital, { resources: kept(hospital.resources) })),
  };
}

export function importResources(reading: Reading, { replace }: ImportOptions): Effect {
  const { study, mapping } = reading;
  if (!mapping.id?.column && !mapping.name?.column) throw refusal("askIdentity");
  const { resources = [] } = study;
  const notes: Notice[] = [];
  const items = new Map(resources.map((resource) => [resource.id, withUses(study, resource)]));
  const records = withIds(readRecords(reading, notes), resources);
  const rows = records.map((record): RowOutcome => {
    const { id, values, problems, row } = record;
    if (problems.length > 0) return rejected(record, id);

    if (!values.has("id")) values.delete("name");
    const before = items.get(id);
    items.set(id, { ...withValues(before ?? {}, values), id });
    return outcomeOf(row, id, before, values);
  });
  let kept = study;
  for (const { id } of replace ? resources : []) {
    if (records.some((record) => record.id === id)) continue;
    items.delete(id);
    kept = removeResource(kept, id);
    rows.push({ label: id, outcome: "removed" });
  }
  return { study: withResources(kept, items), rows, notes };
}
