/** What the declaration of a field can say. Its schema, default, inputs, columns and docs all follow from it. */
import type { z } from "zod";
import type { SiteKind } from "../sites";
import type { Unit } from "./units";

/** The default of a limit. */
export const NO_LIMIT = Infinity;

export const FLOW_KINDS = ["patients", "medicine", "waste"] as const;
export type FlowKind = (typeof FLOW_KINDS)[number];

/** What a study may do without. */
export const TOPICS = ["medicines", "waste"] as const;
export type Topic = (typeof TOPICS)[number];

/** The lists by whose ids a record can be keyed, with the word for one item of each. */
export const KEY_NOUNS = { severities: "severity", medicines: "medicine", resources: "resource" } as const;
export type KeyList = keyof typeof KEY_NOUNS;

export interface Field {
  type: ValueType;
  /** The field may be left out, and then has this value. */
  default?: number | string | boolean;
  /** It may be left out, and has no fixed default. Words tell the docs what stands in for it, as in "estimated". */
  optional?: true | string;

  /** In English; the Persian is in messages/fa/fields.json. A field with none has no input and cannot be imported. */
  label?: string;
  /** The label of one entry of a record. `{item}` stands for its key. */
  labelFor?: string;
  help?: string;
  /** Stands in for `help` in docs/formats.md, where a file needs other words than a page. */
  docs?: string;

  /** The kinds of site, or of route, for which it means something. The pages offer it for no other. */
  only?: readonly (SiteKind | FlowKind)[];
  /** A study that has none of this does not show the field. */
  about?: Topic;
  /** For a setting: its card on the Data page. */
  card?: "about" | "horizon" | "budgets" | "policy" | "transport" | "waste";
  /** For a site: a what-if offers it. */
  whatIf?: true;

  /** What an imported column may be called besides the field's name: best first, with `|` between. */
  headings?: string;
  /** Helps the importer to tell whether 1,234 is a thousand or a fraction. */
  readAs?: "count" | "fraction" | "coordinate";
  /** For a field that a study must have: what the importer assumes where a file lacks it. */
  assume?: number;
}

/** By name, in the order in which a study file lists them. */
export type Fields = Record<string, Field>;

export interface NumberRules {
  min?: number;
  max?: number;
  /** Refuses 0 too. */
  positive?: boolean;
  integer?: boolean;
  /** The value is a fraction, as are `min` and `max`; it is shown and typed as a percentage. */
  percent?: boolean;
  /** Blank is allowed, and is not 0. */
  optional?: boolean;
}

/** A number, or several with the same unit and bounds. */
export interface NumberType<Schema = z.ZodType> {
  kind: "number";
  schema: Schema;
  unit?: Unit;
  rules: NumberRules;
  /** One number, or a list with one for each period. */
  perPeriod?: boolean;
  /** `null` is a value too. */
  nullable?: boolean;
  /** A record with an entry for each item of this list. */
  by?: KeyList;
  /** The value of an entry that a record leaves out. */
  unlisted?: number;
  /** Describes a shape that the above cannot. */
  holds?: string;
}

export interface ChoiceType<Schema = z.ZodType> {
  kind: "choice";
  schema: Schema;
  options: readonly string[];
  /** Each option in English. */
  labels?: Record<string, string>;
}

/** A `group` is an object with these fields, and a `list` has such an object for each row. */
export interface NestedType<Schema = z.ZodType, Inner = Fields> {
  kind: "group" | "list";
  schema: Schema;
  fields: Inner;
}

export interface PlainType<Schema = z.ZodType> {
  /** Whatever shows or imports an `other` has code of its own for it. */
  kind: "text" | "boolean" | "other";
  schema: Schema;
  /** In words, for the docs. */
  holds: string;
}

type ValueType = NumberType | ChoiceType | NestedType | PlainType;

export function isOptional(field: Field): boolean {
  return field.default !== undefined || field.optional !== undefined;
}

export function appliesTo({ only }: Field, kind: SiteKind | FlowKind): boolean {
  return only?.includes(kind) ?? true;
}

/** The list that keys the field, if it is a record. */
export function keyListOf({ type }: Field): KeyList | undefined {
  return type.kind === "number" ? type.by : undefined;
}

export function isPerPeriod({ type }: Field): boolean {
  return type.kind === "number" && Boolean(type.perPeriod);
}

/** What a blank stands for: the field's default, or in a record that of an entry. */
export function blankValueOf(field: Field): Field["default"] {
  return field.default ?? (field.type.kind === "number" ? field.type.unlisted : undefined);
}

/** In an order, marks the place of all the fields that it does not name. */
export const OTHERS = "…";

/** The fields that have a label, in this order. Those that it does not name keep theirs, at `OTHERS` or at the end. */
export function labelledFields(fields: Fields, order: readonly string[] = []): [name: string, field: Field][] {
  const others = order.includes(OTHERS) ? order.indexOf(OTHERS) : order.length;
  const rank = (name: string): number => (order.includes(name) ? order.indexOf(name) : others);
  return Object.entries(fields)
    .filter(([, { label }]) => label !== undefined)
    .sort(([a], [b]) => rank(a) - rank(b));
}
