"use client";

import { useTranslations } from "next-intl";
import { NumberCell, type Origin, PlainCell, TextCell } from "@/components/tables/cells";
import type { EditableColumn } from "@/components/tables/editable-table";
import { useFields, useFormat } from "@/components/ui";
import { own } from "@/lib/own";
import { NUMBER_FIELDS, type NumberField, type NumberFieldName } from "@/lib/study/fields";
import type { PerPeriod } from "@/lib/study/schema";
import { type EntryField, type Row, type RowList, setEntry, setFields } from "@/lib/study/tables/cells";
import { isAssumed } from "@/lib/study/values";
import { useEditor } from "./editor";
import { PerPeriodCell } from "./per-period-cell";

const PER_PERIOD_FIELDS: readonly NumberFieldName[] = ["supply", "processingCost"];

/** What the model uses where a cell is blank. */
export interface Fallback {
  value: number;
  origin?: Origin;
}

interface Columns<Item> {
  name: EditableColumn<Item>;
  id: EditableColumn<Item>;
  number(name: NumberFieldName, fallback?: (row: Item) => Fallback): EditableColumn<Item>;
  /** One column for each severity or medicine. */
  entries(name: EntryField, keys: { id: string }[]): EditableColumn<Item>[];
}

/** Makes the columns of one of the study's lists from the field dictionary. */
export function useColumns<Item extends { id: string; name?: string }>(list: RowList): Columns<Item> {
  const t = useTranslations("common");
  const { study, edit } = useEditor();
  const fields = useFields(study.currency);
  const format = useFormat();
  const valueOf = <Value,>(row: Item, name: string): Value | undefined =>
    own(row as object as Record<string, Value>, name);
  const setField = (row: Item, name: string, value: unknown): boolean =>
    edit((now) => setFields(now, list, row.id, { [name]: value } as Partial<Row<RowList>>));

  function column(
    name: NumberFieldName,
    path: string,
    read: (row: Item) => PerPeriod | undefined,
    write: (row: Item, value: PerPeriod | undefined) => void,
    fallback: (row: Item) => Fallback = () => ({ value: 0 }),
  ): EditableColumn<Item> {
    const rules: NumberField = NUMBER_FIELDS[name];
    return {
      key: path,
      header: fields.label(path),
      unit: fields.unit(name),
      help: fields.help(name),
      numeric: true,
      cell(row) {
        const value = read(row);
        const blank = value === undefined && !rules.limit ? fallback(row) : undefined;
        const marked = isAssumed(study, row.id, name) || isAssumed(study, row.id, path);
        const cell = {
          rules,
          origin: blank?.origin ?? (marked ? "assumed" : undefined),
          placeholder: blank ? format.number(blank.value) : rules.limit ? t("noLimit") : undefined,
          onChange: (typed: PerPeriod | undefined) => write(row, typed),
        };
        return PER_PERIOD_FIELDS.includes(name) ? (
          <PerPeriodCell {...cell} name={name} value={value} />
        ) : (
          <NumberCell {...cell} value={value as number | undefined} />
        );
      },
    };
  }

  return {
    name: {
      key: "name",
      header: fields.label("name"),
      cell: (row) => (
        <TextCell value={row.name ?? ""} placeholder={row.id} onChange={(name) => setField(row, "name", name)} />
      ),
      className: "font-medium",
    },
    id: { key: "id", header: fields.label("id"), cell: (row) => <PlainCell muted>{row.id}</PlainCell> },
    number: (name, fallback) =>
      column(
        name,
        name,
        (row) => valueOf(row, name),
        (row, value) => setField(row, name, value),
        fallback,
      ),
    entries: (name, keys) =>
      keys.map(({ id: key }) =>
        column(
          name,
          `${name}.${key}`,
          (row) => own(valueOf<Record<string, PerPeriod>>(row, name), key),
          (row, value) => edit((now) => setEntry(now, name, row.id, key, value)),
        ),
      ),
  };
}

export const idOf = ({ id }: { id: string }): string => id;
export const nameOf = ({ id, name }: { id: string; name?: string }): string => name || id;
