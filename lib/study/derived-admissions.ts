/** Admissions where only beds in use were counted. */
import { mapValues, mean, range, round } from "es-toolkit";
import { WEEK } from "@/lib/days";
import { own } from "@/lib/own";
import { stayOf } from "./occupancy";
import type { Study } from "./schema";
import { type Census, withStaysFitted } from "./stay-fit";

/** The beds' growth compares so many last days with the same days a week before. */
const LATEST_DAYS = 2;
/** Added to both, so that a few patients show little growth. */
const OFFSET = 3;

/** A day with no count lies on the line between its neighbours, and at either end has the nearest count. */
function filled(census: Census): number[] {
  const known = range(census.length).filter((day) => census[day] !== null);
  let next = 0;
  return census.map((count, day) => {
    if (known[next] === day) next++;
    const [before, after] = [known[next - 1], known[next]];
    if (count !== null || before === undefined || after === undefined) return count ?? census[before ?? after] ?? 0;
    return census[before]! + ((census[after]! - census[before]!) * (day - before)) / (after - before);
  });
}

/**
 * Each day's admissions are those that would fill its beds, had they grown steadily as the beds did over the last week.
 * Adding the day's leavers to the change in beds would be exact, but would repeat every miscount once in each stay.
 */
export function derivedAdmissions(census: Census, stay: number): number[] {
  const beds = filled(census);
  const level = (day: number): number =>
    Math.log(mean(beds.slice(Math.max(0, day + 1 - LATEST_DAYS), day + 1)) + OFFSET);
  return beds.map((count, day) => {
    const span = Math.min(WEEK, day);
    const growth = span > 0 ? (level(day) - level(day - span)) / span : 0;
    return round(count * (growth === 0 ? 1 / stay : Math.expm1(-growth) / Math.expm1(-growth * stay)), 2);
  });
}

/** Writes the admissions of the severities in `admissions.derived`, for the region and by district, by today's stays. */
function withAdmissionsDerived(study: Study): Study {
  let { admissions } = study;
  for (const severity of study.severities) {
    const { id } = severity;
    const census = own(admissions?.inBed, id);
    if (!census || !admissions?.derived?.includes(id)) continue;
    const derive = (beds: Census): number[] => derivedAdmissions(beds, stayOf(study, severity));
    const local = own(admissions.inBedByDistrict, id);
    admissions = {
      ...admissions,
      series: { ...admissions.series, [id]: derive(census) },
      ...(local && { byDistrict: { ...admissions.byDistrict, [id]: mapValues(local, derive) } }),
    };
  }
  return admissions ? { ...study, admissions } : study;
}

/** All that follows from the beds in use. Parsing a study brings it up to date. */
export function withEstimatesFromBeds(study: Study, options?: Parameters<typeof withStaysFitted>[1]): Study {
  return withAdmissionsDerived(withStaysFitted(study, options));
}
