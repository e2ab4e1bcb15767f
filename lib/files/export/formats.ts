/** The formats that can be downloaded. */

export const STUDY_FORMATS = ["json", "xlsx"] as const;
export const PLAN_FORMATS = ["xlsx", "csv", "geojson"] as const;

export const TEMPLATE_FORMATS = ["xlsx", "csv"] as const;

export const MEDIA_TYPES = {
  json: "application/json",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
  geojson: "application/geo+json",
};
