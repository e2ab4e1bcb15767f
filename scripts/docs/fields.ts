/** Writes the study file's tables in docs/formats.md from the fields' declarations. */
import { group } from "d3-array";
import { difference, omit } from "es-toolkit";
import {
  blankValueOf,
  type Field,
  type Fields,
  FLOW_KINDS,
  KEY_NOUNS,
  NO_LIMIT,
  type NumberType,
} from "@/lib/study/fields";
import { SITE } from "@/lib/study/fields/places";
import { STUDY } from "@/lib/study/fields/study";
import { UNITS } from "@/lib/study/fields/units";
import { MAX_AMOUNT } from "@/lib/study/schema";
import { CANDIDATE_KINDS, SITE_LISTS } from "@/lib/study/sites";
import { type GeneratedPage, markdownTable } from "./generated";

const code = (value: unknown): string => `\`${JSON.stringify(value)}\``;
const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
const linkTo = (path: string, text: string): string => `[${text}](#${path.toLowerCase().replace(".", "")})`;

const pathOf = (prefix: string, name: string): string => (prefix ? `${prefix}.${name}` : name);

function numberText({ rules, perPeriod, nullable, by, holds }: NumberType): string {
  const { min, max, positive, integer } = rules;
  const bounds = max === MAX_AMOUNT ? (positive ? " above 0" : "") : ` from ${min} to ${max}`;
  const number = `${perPeriod ? "per-period " : ""}${integer ? "whole " : ""}number${bounds}${nullable ? " or `null`" : ""}`;
  return holds ?? (by ? `${KEY_NOUNS[by]} id → ${number}` : number);
}

function typeText({ type }: Field, path: string): string {
  if ("fields" in type) return linkTo(path, type.kind === "list" ? "list" : "object");
  if (type.kind === "choice") return type.options.map(code).join(" or ");
  if (type.kind !== "number") return type.holds;
  // A file holds a fraction where the pages show a percentage.
  const unit = type.unit && !type.rules.percent && UNITS[type.unit].replace("{currency}", "money");
  return unit ? `${numberText(type)} (${unit})` : numberText(type);
}

function defaultText(field: Field): string {
  const value = blankValueOf(field);
  const blank = value === NO_LIMIT ? "no limit" : code(value);
  if (field.default !== undefined) return blank;
  if (typeof field.optional === "string") return field.optional;
  if (value !== undefined) return `${field.optional ? "" : "required; "}${blank} for an id that is not listed`;
  if (field.optional) return "–";
  return field.type.schema.safeParse(undefined).success ? "empty" : "required";
}

function kindText(kind: string): string {
  return FLOW_KINDS.some((flow) => flow === kind) ? `${kind} routes` : `${inWords(kind)}s`;
}

function meaningText({ label, help, docs = help, only, type }: Field): string {
  const options = Object.entries((type.kind === "choice" && type.labels) || {}).map(
    ([option, words]) => `${code(option)}: ${words[0].toLowerCase()}${words.slice(1)}.`,
  );
  const kinds = only === CANDIDATE_KINDS ? "candidates" : only?.map(kindText).join(" or ");
  return [label && `**${label}.**`, ...options, docs, kinds && `Only for ${kinds}.`].filter(Boolean).join(" ");
}

/** A field's row → the latest section that has it. */
type Described = Map<string, string>;

/** Fewer are quicker to read again than to look up. */
const LEAST_SHARED = 4;

/** Fields that an earlier section describes in the same words are only named. */
function tableOf(fields: Fields, path: string, described: Described): string[] {
  const rows = Object.entries(fields).map(([name, field]) => [
    `\`${name}\``,
    typeText(field, pathOf(path, name)),
    defaultText(field),
    meaningText(field),
  ]);
  // What is only for candidates holds for a list of nothing else.
  const earlier = group(
    rows,
    (row) => described.get(row.join()) ?? described.get(`${row.join()} Only for candidates.`),
  );
  const [section, shared = []] = [...earlier].find(([where, some]) => where && some.length >= LEAST_SHARED) ?? [];
  const own = difference(rows, shared);
  for (const row of own) if (path) described.set(row.join(), path);
  const names = new Intl.ListFormat("en-GB").format(shared.map(([name]) => name));
  return [
    ...(section ? [`${names} are as in ${linkTo(section, section)}.`] : []),
    markdownTable(["Field", "Holds", "Default", "Meaning"], own),
  ];
}

/** A section for each list or object among the fields. What all sites share is said once, before the first of them. */
function sectionsOf(fields: Fields, described: Described, prefix = ""): string[] {
  return Object.entries(fields).flatMap(([name, { type }]) => {
    if (!("fields" in type)) return [];
    const path = pathOf(prefix, name);
    const heading = `### \`${path}\``;
    if (!SITE_LISTS.some((list) => list === path)) {
      return [heading, ...tableOf(type.fields, path, described), ...sectionsOf(type.fields, described, path)];
    }
    const shared =
      path === SITE_LISTS[0]
        ? ["### Sites", "Every kind of site has these fields.", ...tableOf(SITE, "sites", described)]
        : [];
    const own = tableOf(omit(type.fields, Object.keys(SITE)), path, described);
    return [...shared, heading, "Each has the fields of [a site](#sites), and these.", ...own];
  });
}

export const formatsPage: GeneratedPage = {
  file: "docs/formats.md",
  parts: { "study fields": [...tableOf(STUDY, "", new Map()), ...sectionsOf(STUDY, new Map())].join("\n\n") },
};
