/** An update's step and changes in a few lines of words. */
import type { Changes, Step } from "@/lib/week/schema";
import { whole } from "./say";

export function stepText({ startDate, days, open, ordered, spent, inBed }: Step): string[] {
  return [
    `The first day moves on by ${days} ${days === 1 ? "day" : "days"}, to ${startDate}.`,
    `In bed: ${whole(inBed.counted)} counted, ${whole(inBed.estimated)} estimated.`,
    `Open: ${open.join(", ") || "none"}. Ordered: ${ordered.join(", ") || "none"}.`,
    ...Object.entries(spent).map(([budget, amount]) => `Spent from the ${budget} budget: ${whole(amount)}.`),
  ];
}

export function changesText({ forecast, before, after, sharedDays, sites }: Changes): string[] {
  const { severities = [], filledDays, days, inBed } = forecast ?? {};
  const filled = filledDays ? `, with ${filledDays} of the ${days} days filled in` : "";
  return [
    ...severities.map(
      ({ id, came, expected, lowest, highest }) =>
        `${id}: ${whole(came)} came${filled}; the forecast was ${whole(expected)} (${whole(lowest)} to ${whole(highest)}).`,
    ),
    ...(inBed?.isCounted ? [`${whole(inBed.now)} are in bed; ${whole(inBed.projected)} were projected.`] : []),
    `Patients expected on the ${sharedDays} days that both plans cover: ${whole(before.sharedDemand)}, now ${whole(after.sharedDemand)}.`,
    ...(sites.length > 0 ? sites.map(({ name, change }) => `${name}: ${change}`) : ["No site changes."]),
  ];
}
