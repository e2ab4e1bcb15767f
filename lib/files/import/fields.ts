/** The fields that each table can take, with the column names that suggest them. */
import { minBy, range } from "es-toolkit";
import { NUMBER_FIELDS, type NumberFieldName, type NumberRules } from "@/lib/study/fields";
import type { Study } from "@/lib/study/schema";
import { names } from "../names";
import type { NumberKind } from "../table/numbers";
import type { MappedTable } from "./types";
import { AREA, DURATION, PEOPLE, throughput, type Units, WEIGHT } from "./units";

export interface Field {
  name: string;
  type: "text" | "number" | "temporary" | "status" | "admits";
  /** Best first, after the field's own name. */
  aliases: string[];
  required?: boolean;
  kind?: NumberKind;
  rules?: NumberRules;
  units?: Units;
  /** One number, or a list with one for each period. */
  perPeriod?: boolean;
  /** Words such as "no route" mean that there is no way through. */
  nullable?: boolean;
}

const word = (name: string, aliases: string, type: Field["type"] = "text"): Field => ({
  name,
  type,
  aliases: names(aliases),
});

function number(base: NumberFieldName, aliases: string, extra: Partial<Field> = {}): Field {
  const rules: NumberRules = NUMBER_FIELDS[base];
  return { name: base, type: "number", aliases: names(aliases), kind: "amount", rules, ...extra };
}

const required = true;
const POSITION = [
  number("lat", "latitude|y|عرض جغرافیایی|عرض", { required, kind: "coordinate" }),
  number("lon", "longitude|lng|long|x|طول جغرافیایی|طول", { required, kind: "coordinate" }),
];
const STATUS = word("status", "وضعیت", "status");
const TEMPORARY = word("temporary", "candidate|type|kind|موقت|نوع", "temporary");
const OPENING_COST = number("openingCost", "setup cost|fixed cost|هزینه راه‌اندازی|هزینه گشایش");
const PERIODIC = [
  OPENING_COST,
  number("periodCost", "running cost|operating cost|cost per period|هزینه جاری|هزینه هر دوره"),
  number("exposure", "people exposed|مواجهه"),
];

function identity(nouns: string): Field[] {
  const each = (suffixes: string[]): string =>
    names(nouns)
      .flatMap((noun) => suffixes.map((end) => `${noun} ${end}`))
      .join("|");
  return [
    word("id", `code|شناسه|کد|${each(["id", "code"])}`),
    word("name", `نام|${each(["name"])}|${nouns}|title|nom|nombre`),
  ];
}

function hospitalFields({ severities }: Study): Field[] {
  const gravest = minBy(severities.toReversed(), ({ priority = 1 }) => -priority);
  const limits = severities.map((severity) => {
    const intensive = severity === gravest && severities.length > 1 ? "|icu beds|icu|تخت ویژه|تخت icu" : "";
    return number("bedLimits", `${severity.id} beds${intensive}`, { name: `bedLimits.${severity.id}`, kind: "count" });
  });
  return [
    ...identity("hospital|facility|site|بیمارستان"),
    ...POSITION,
    number("beds", "epidemic beds|available beds|total beds|bed count|capacity|تعداد تخت|تخت|ظرفیت", {
      required,
      kind: "count",
    }),
    ...limits,
    TEMPORARY,
    STATUS,
    word("admits", "severities", "admits"),
    ...PERIODIC,
    number("medicineStorage", "انبار دارو"),
    number("holdingCost", "هزینه نگهداری"),
    number("wasteStorage", "انبار پسماند", { units: WEIGHT }),
    number("accidentRisk", "خطر حادثه", { kind: "fraction" }),
  ];
}

function wasteFields({ periodDays }: Study): Field[] {
  return [
    ...identity("center|centre|facility|site|مرکز"),
    ...POSITION,
    number("capacity", "ظرفیت", { required, units: throughput(periodDays) }),
    number("processingCost", "cost per kg|هزینه پردازش", { perPeriod: true }),
    STATUS,
    ...PERIODIC,
  ];
}

const FIELDS: Record<MappedTable, (study: Study) => Field[]> = {
  districts: () => [
    ...identity("district|borough|county|region|zone|منطقه"),
    ...POSITION,
    number("population", "pop|inhabitants|residents|جمعیت", { required, kind: "count", units: PEOPLE }),
    number("areaKm2", "area|census area|surface|مساحت", { required, units: AREA }),
  ],
  hospitals: hospitalFields,
  distributionCenters: ({ medicines }) => [
    ...identity("depot|center|centre|site|انبار"),
    ...POSITION,
    ...medicines.map(({ id }) =>
      number("supply", medicines.length === 1 ? `${id}|supply` : id, { name: `supply.${id}`, perPeriod: true }),
    ),
    STATUS,
    OPENING_COST,
  ],
  transferCenters: wasteFields,
  disposalCenters: (study) => [...wasteFields(study), TEMPORARY],
  medicines: ({ severities }) => [
    { ...word("id", "medicine|name|drug|دارو|نام"), required },
    number("price", "unit price|cost|قیمت", { required }),
    ...severities.map(({ id }) => number("medicines", id, { name: `medicines.${id}` })),
  ],
  routes: () => [
    { ...word("from", "origin|source|from id|district|از|مبدأ"), required },
    { ...word("to", "destination|target|to id|hospital|به|مقصد"), required },
    number("minutes", "travel time|time|duration|seconds|hours|min|زمان سفر|زمان|دقیقه", {
      required,
      units: DURATION,
      nullable: true,
    }),
    number("risk", "route risk|خطر"),
  ],
  scenarios: ({ severities, periods }) => [
    word("scenario", "scenario id|سناریو"),
    number("probability", "prob|weight|likelihood|احتمال", { kind: "fraction", rules: { min: 0, max: 100 } }),
    word("severity", "شدت|شدت بیماری"),
    word("district", "district id|borough|region|منطقه"),
    number("periods", "دوره", { name: "period", kind: "count", rules: { min: 1, max: periods, integer: true } }),
    number("demand", "patients|admissions|value|تقاضا|بیماران"),
    ...severities.map(({ id }) => number("demand", id, { name: `demand.${id}` })),
    ...range(periods).map((index) =>
      number("demand", ["", "p", "t", "دوره"].map((prefix) => `${prefix} ${index + 1}`).join("|"), {
        name: `period.${index + 1}`,
      }),
    ),
  ],
};

export function fieldsOf(table: MappedTable, study: Study): Field[] {
  return FIELDS[table](study);
}

/** `supply.naproxen` is the entry `naproxen` of the field `supply`. */
export function splitField(name: string): [field: string, entry?: string] {
  const dot = name.indexOf(".");
  return dot < 0 ? [name] : [name.slice(0, dot), name.slice(dot + 1)];
}
