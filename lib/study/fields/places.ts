/** The fields of districts, sites and routes. */
import * as z from "zod";
import { CANDIDATE_KINDS } from "../sites";
import { type Fields, NO_LIMIT } from "./field";
import {
  amount,
  boolean,
  date,
  degrees,
  id,
  oneOf,
  orNull,
  other,
  perPeriod,
  positive,
  recordBy,
  text,
} from "./value-types";

export const PLACE = {
  id: {
    type: id,
    label: "Id",
    help: "How files and travel times refer to it.",
    docs: "Unique across all districts and sites.",
  },
  name: { type: text, label: "Name" },
  lat: {
    type: degrees(90),
    label: "Latitude",
    help: "Degrees north of the equator; negative in the south.",
    headings: "latitude|y|عرض جغرافیایی|عرض",
    readAs: "coordinate",
  },
  lon: {
    type: degrees(180),
    label: "Longitude",
    help: "Degrees east of Greenwich; negative in the west.",
    headings: "longitude|lng|long|x|طول جغرافیایی|طول",
    readAs: "coordinate",
  },
} satisfies Fields;

const ring = z.array(z.array(z.number()).min(2).max(3)).min(4);
const polygon = z.array(ring).min(1);
const outline = z.discriminatedUnion("type", [
  z.object({ type: z.literal("Polygon"), coordinates: polygon }),
  z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(polygon).min(1) }),
]);

export const NAMED_PLACE = {
  ...PLACE,
  nameFa: {
    type: text,
    optional: "the same as `name`",
    label: "Persian name",
    help: "Shown on Persian pages.",
    headings: "name:fa|name fa|نام فارسی",
  },
} satisfies Fields;

export const DISTRICT = {
  ...NAMED_PLACE,
  population: {
    type: amount("people"),
    label: "Population",
    help: "Shares out the region’s admissions, and sets how many people live near a site or a route.",
    headings: "pop|inhabitants|residents|جمعیت",
    readAs: "count",
  },
  areaKm2: {
    type: positive("km2"),
    label: "Area",
    help: "With the population it gives the density, from which infection risk is estimated.",
    headings: "area|census area|surface|مساحت",
  },
  region: {
    type: text,
    optional: true,
    label: "Region",
    help: "Such as a province. A large plan can be read one region at a time.",
    headings: "province|state|استان",
  },
  boundary: {
    type: other(outline, "GeoJSON Polygon or MultiPolygon"),
    optional: true,
    label: "Outline",
    help: "Import a GeoJSON file to draw districts as areas on the map.",
    docs: "Draws the district as an area on the map.",
  },
} satisfies Fields;

export const SITE = {
  ...NAMED_PLACE,
  status: {
    type: oneOf(["auto", "open", "closed"]),
    default: "auto",
    label: "Status",
    help: "A closed site is left out of every plan. A forced one is open throughout.",
    docs: '`"open"` forces a candidate open throughout, and `"closed"` leaves a site out of every plan.',
    headings: "وضعیت",
  },
  buildCost: {
    type: amount("money"),
    default: 0,
    label: "Cost to build",
    help: "Paid once, if it ever opens. One that is open, ordered or built has paid it already.",
    only: CANDIDATE_KINDS,
    whatIf: true,
    headings: "build cost|building cost|construction cost|هزینه ساخت",
  },
  openingCost: {
    type: amount("money"),
    default: 0,
    label: "Opening cost",
    help: "Paid each time the site goes from closed to open.",
    only: CANDIDATE_KINDS,
    whatIf: true,
    headings: "setup cost|fixed cost|هزینه راه‌اندازی|هزینه گشایش",
  },
  openNow: {
    type: boolean,
    default: false,
    label: "Open now",
    help: "It is open on the first day, so it pays no opening cost to stay open. It may still close.",
    only: CANDIDATE_KINDS,
    whatIf: true,
    headings: "already open|اکنون باز",
  },
  leadDays: {
    type: amount("days"),
    default: 0,
    label: "Lead time",
    help: "Days from the first day until it can be ready. It does not count for a site that is open now.",
    only: CANDIDATE_KINDS,
    whatIf: true,
    headings: "lead time|days to open|زمان آماده‌سازی",
  },
  ordered: {
    type: boolean,
    default: false,
    label: "Ordered",
    help: "Work on it has begun, so each weekly update shortens its lead time. Its cost to build has been paid.",
    only: CANDIDATE_KINDS,
    headings: "on order|سفارش داده شده",
  },
  orderedOn: {
    type: date,
    optional: "the first day",
    docs: "The day on which it was ordered. If the order is cancelled, the days since then go back onto `leadDays`.",
    only: CANDIDATE_KINDS,
  },
  built: {
    type: boolean,
    default: false,
    label: "Built",
    help: "It has been built and stands by, so it costs nothing more to build.",
    only: CANDIDATE_KINDS,
    headings: "standing by|ساخته شده",
  },
} satisfies Fields;

/** A site that can open and close from one period to the next, as all but depots can. */
export const PERIODIC_SITE = {
  ...SITE,
  periodCost: {
    type: amount("moneyPerPeriod"),
    default: 0,
    label: "Running cost",
    help: "Paid for each period in which the site is open.",
    only: CANDIDATE_KINDS,
    whatIf: true,
    headings: "running cost|operating cost|cost per period|هزینه جاری|هزینه هر دوره",
  },
  exposure: {
    type: amount("peoplePerPeriod"),
    optional: "estimated",
    label: "Exposure",
    help: "People at risk nearby while the site is open. Left blank, it is estimated from population density.",
    only: CANDIDATE_KINDS,
    headings: "people exposed|مواجهه",
  },
} satisfies Fields;

const TEMPORARY = {
  temporary: {
    type: boolean,
    label: "Temporary",
    docs: "`true` makes the site a candidate.",
    headings: "candidate|type|kind|موقت|نوع",
  },
} satisfies Fields;

const severityIds = z.array(id.schema);
const admitted = z.union([severityIds, z.array(severityIds)], "must list severities, or one such list a period");

export const HOSPITAL = {
  ...PERIODIC_SITE,
  ...TEMPORARY,
  beds: {
    type: amount("beds"),
    label: "Beds",
    help: "Beds for epidemic patients, not the hospital’s total.",
    whatIf: true,
    headings: "epidemic beds|available beds|total beds|bed count|capacity|تعداد تخت|تخت|ظرفیت",
    readAs: "count",
  },
  medicineStorage: {
    type: amount("units"),
    about: "medicines",
    default: NO_LIMIT,
    label: "Medicine storage",
    help: "The most that it can receive or hold in a period, all medicines together.",
    whatIf: true,
    headings: "انبار دارو",
  },
  holdingCost: {
    type: amount("moneyPerUnitPeriod"),
    about: "medicines",
    default: 0,
    label: "Holding cost",
    help: "Paid on medicine in stock at the end of each period.",
    headings: "هزینه نگهداری",
  },
  accidentRisk: {
    type: amount("perKg"),
    about: "waste",
    default: 0.0007,
    label: "Accident risk",
    help: "The chance that a kilogram of waste left at the hospital infects someone.",
    headings: "خطر حادثه",
    readAs: "fraction",
  },
  wasteStorage: {
    type: amount("kg"),
    about: "waste",
    default: NO_LIMIT,
    label: "Waste storage",
    help: "The most waste that may be left there at the end of a period.",
    whatIf: true,
    headings: "انبار پسماند",
  },
  bedLimits: {
    type: recordBy("severities", amount("beds"), { unlisted: NO_LIMIT }),
    optional: true,
    label: "Bed limits",
    labelFor: "Bed limit: {item}",
    help: "How many of the beds can take patients of this severity, such as ICU beds.",
    whatIf: true,
    headings: "{item} beds",
    readAs: "count",
  },
  admits: {
    type: other(admitted, "list of severity ids, or one such list for each period"),
    optional: "all severities",
    label: "Admits",
    help: "The severities that can be treated here.",
    docs: "The severities that can be treated here. An empty list admits no one.",
    headings: "severities",
  },
  directAdmission: {
    type: boolean,
    default: false,
    label: "Direct admission",
    help: "Districts may send patients straight here, and not only through an existing hospital.",
    only: ["temporaryHospital"],
    whatIf: true,
    headings: "پذیرش مستقیم",
  },
  resources: {
    type: recordBy("resources", amount("units"), { unlisted: NO_LIMIT }),
    optional: true,
    label: "Own resources",
    labelFor: "Has: {item}",
    help: "What the hospital has for epidemic patients. One that is left blank never runs out here.",
    whatIf: true,
    headings: "{item}",
    readAs: "count",
  },
  occupied: {
    type: recordBy("severities", amount("patients"), { unlisted: 0 }),
    optional: true,
    label: "In bed on the first day",
    labelFor: "In bed: {item}",
    help: "They leave evenly over one stay, and need no further supplies.",
    whatIf: true,
    headings: "occupied {item}|{item} occupied|{item} in bed|بستری {item}",
    readAs: "count",
  },
  stock: {
    type: recordBy("medicines", amount("units"), { unlisted: 0 }),
    about: "medicines",
    optional: true,
    label: "Stock on the first day",
    labelFor: "In stock: {item}",
    help: "Medicine that the hospital already has.",
    whatIf: true,
    headings: "stock {item}|{item} stock|موجودی {item}",
  },
  wasteLeft: {
    type: amount("kg"),
    about: "waste",
    default: 0,
    label: "Waste on the first day",
    help: "Waste that is already waiting at the hospital.",
    whatIf: true,
    headings: "پسماند موجود",
  },
} satisfies Fields;

export const DISTRIBUTION_CENTER = {
  ...SITE,
  supply: {
    type: recordBy("medicines", perPeriod(amount("unitsPerPeriod")), { unlisted: 0 }),
    label: "Supply",
    labelFor: "Supply: {item}",
    help: "The most that the depot can send out in a period.",
    whatIf: true,
    headings: "{item}",
  },
} satisfies Fields;

export const TRANSFER_CENTER = {
  ...PERIODIC_SITE,
  capacity: {
    type: amount("kgPerPeriod"),
    label: "Capacity",
    help: "The most waste that it can take in a period.",
    whatIf: true,
    headings: "ظرفیت",
  },
  processingCost: {
    type: perPeriod(amount("moneyPerKg")),
    label: "Processing cost",
    help: "Paid on each kilogram of waste that it takes.",
    whatIf: true,
    headings: "cost per kg|هزینه پردازش",
    assume: 0,
  },
} satisfies Fields;

export const DISPOSAL_CENTER = { ...TRANSFER_CENTER, ...TEMPORARY } satisfies Fields;

export const ROUTE = {
  from: {
    type: id,
    label: "From",
    docs: "The district or site where it starts.",
    headings: "origin|source|from id|district|از|مبدأ",
  },
  to: {
    type: id,
    label: "To",
    docs: "The district or site where it ends.",
    headings: "destination|target|to id|hospital|به|مقصد",
  },
  minutes: {
    type: orNull(amount("minutes")),
    label: "Travel time",
    help: "One way. Left blank, it is estimated from the distance.",
    docs: "One way. `null` means that there is no way through.",
    headings: "travel time|time|duration|seconds|hours|min|زمان سفر|زمان|دقیقه",
  },
  risk: {
    type: amount("perKg"),
    optional: "estimated",
    label: "Route risk",
    help: "People put at risk by moving a kilogram of waste. Left blank, it is estimated from population density.",
    only: ["waste"],
    headings: "route risk|خطر",
  },
  source: {
    type: other(z.literal("osrm"), '`"osrm"`'),
    optional: true,
    docs: "Set when the minutes came from a routing service.",
  },
} satisfies Fields;
