/** The sheets of a study's workbook. */
import {
  disposalCenterSchema,
  distributionCenterSchema,
  districtSchema,
  hospitalSchema,
  medicineSchema,
  routeSchema,
  scenarioSchema,
  severitySchema,
  transferCenterSchema,
} from "@/lib/study/schema";

/** Each list is a sheet with a row for each item. */
export const LIST_FIELDS = {
  severities: Object.keys(severitySchema.shape),
  medicines: Object.keys(medicineSchema.shape),
  districts: Object.keys(districtSchema.shape),
  hospitals: Object.keys(hospitalSchema.shape),
  distributionCenters: Object.keys(distributionCenterSchema.shape),
  transferCenters: Object.keys(transferCenterSchema.shape),
  disposalCenters: Object.keys(disposalCenterSchema.shape),
  routes: Object.keys(routeSchema.shape),
  scenarios: Object.keys(scenarioSchema.shape),
};
export type ListName = keyof typeof LIST_FIELDS;
export const LISTS = Object.keys(LIST_FIELDS) as ListName[];

/** The other sheets, with the columns that they always have. */
export const KEY_COLUMNS = {
  study: ["field", "value"],
  demand: ["scenario", "severity", "district"],
  disruption: ["scenario", "site", "disruption"],
  admissions: ["date"],
  admissionsByDistrict: ["date", "district"],
  assumed: ["id", "fields"],
};
export type KeyedSheet = keyof typeof KEY_COLUMNS;

export const periodColumn = (index: number): string => `period ${index + 1}`;
