/** Suggests which column holds which field, from its name and what is in it. */
import { isTotalLabel, nameKey, vocabulary, wordsOf } from "../names";
import type { Cell, Table } from "../table/cells";
import { shareOfColumn } from "../table/find-table";
import { isNumber } from "../table/numbers";
import type { Field } from "./fields";
import type { Mapping } from "./types";
import { unitIn } from "./units";
import { booleanOf, meansNoRoute, optionOf, statusOf, temporaryOf } from "./words";

/** These say too little to be looked for inside a longer name. */
const VAGUE =
  /^(?:.{1,2}|[a-z]? \d+|code|type|kind|long|cost|value|source|period|district|hospital|county|region|zone|site|capacity)$/;
/** A column with one of these words is about the field, and is not the field. */
const DERIVED = new Set(["rate", "ratio", "percent", "share", "density", "occupied", "occupancy", "source", "تراکم"]);

interface Spelling {
  key: string;
  words: string[];
}

const spellingOf = (name: string): Spelling => ({ key: nameKey(name), words: wordsOf(name) });

/** Scores a column's name for a field: near 100 for one of the field's names, less for a name that contains one. */
function scorer(field: Field): (column: Spelling) => number {
  const aliases = [field.name, ...field.aliases].map((alias, rank) => ({
    ...spellingOf(alias),
    searchable: !VAGUE.test(alias) || (rank === 0 && alias === "capacity"),
  }));
  return ({ key, words }) => {
    const isDerived = words.some((word) => DERIVED.has(word));
    const scores = aliases.map((alias, rank) => {
      if (alias.key === key) return 100 - rank / 10;
      if (!alias.searchable || isDerived || !alias.words.every((word) => words.includes(word))) return 0;
      return Math.max(1, 40 + 10 * alias.words.length - words.length - rank / 10);
    });
    return Math.max(...scores);
  };
}

function suits({ type, options, perPeriod, nullable }: Field): (cell: Cell) => boolean {
  if (type === "temporary") return (cell) => temporaryOf(cell) !== undefined || isTotalLabel(String(cell));
  if (type === "status") return (cell) => statusOf(cell) !== undefined;
  if (type === "boolean") return (cell) => booleanOf(cell) !== undefined;
  if (type === "choice") return (cell) => optionOf(options)(cell) !== undefined;
  if (type !== "number") return () => true;
  return (cell) =>
    isNumber(cell) ||
    /\d ?%$/.test(String(cell)) ||
    (perPeriod ? /^\[?\d/.test(String(cell)) : Boolean(nullable) && meansNoRoute(cell));
}

export function isFieldName(fields: Field[]): (name: string) => boolean {
  return vocabulary(fields.flatMap(({ name, aliases }) => [name, ...aliases]));
}

function headingOf({ columns, units }: Table, column: string): string {
  return `${column} ${units?.[columns.indexOf(column)] ?? ""}`;
}

/** Each column goes to at most one field, closest names first. */
export function suggestMapping(table: Table, fields: Field[]): Mapping {
  const spellings = table.columns.map(spellingOf);
  const pairs = fields
    .flatMap((field) =>
      spellings.map(scorer(field)).map((score, index) => ({ field, column: table.columns[index], index, score })),
    )
    .filter(({ field, column, index, score }) => {
      if (score === 0) return false;
      // A column with the field's very name is taken whatever it holds, so that its faults are reported.
      return nameKey(column) === nameKey(field.name) || shareOfColumn(table, index, suits(field)) >= 0.5;
    })
    .sort((a, b) => b.score - a.score);

  const mapping = new Map<string, Mapping[string]>();
  const used = new Set<string>();
  for (const { field, column } of pairs) {
    if (mapping.has(field.name) || used.has(column)) continue;
    mapping.set(field.name, { column });
    used.add(column);
  }
  return Object.fromEntries(mapping);
}

/** Fills in each unit that the planner has not chosen, where the column's name or custom tells it. */
export function withUnits(table: Table, fields: Field[], mapping: Mapping): Mapping {
  const filled = fields.flatMap(({ name, units }) => {
    const choice = mapping[name];
    if (!units || !choice?.column || choice.unit) return [];
    return [[name, { ...choice, unit: unitIn(headingOf(table, choice.column), units) }]];
  });
  return { ...mapping, ...Object.fromEntries(filled) };
}
