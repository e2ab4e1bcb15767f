import { ApiError } from "@/lib/api/errors";
import { route } from "@/lib/http/route";
import { getStudy, saveStudy } from "@/lib/db/studies";
import { notice, refusal } from "@/lib/files/notices";
import { OsrmError, osrmSettings } from "@/lib/files/osrm/client";
import { withRoadTimes } from "@/lib/files/osrm/road-times";
import { roadServiceSchema, roadTimesSchema } from "@/lib/files/osrm/schema";

export const GET = route({
  role: "viewer",
  summary: "Say whether road times can be fetched",
  response: roadServiceSchema,
  handle: () => ({ available: osrmSettings() !== undefined }),
});

export const POST = route({
  role: "planner",
  summary: "Fetch road times from the operator's OSRM service, and save them",
  description: "Times that a planner gave are kept. If the service fails part of the way, nothing is saved.",
  response: roadTimesSchema,
  handle: async ({ params, actor, request }) => {
    const settings = osrmSettings();
    if (!settings) throw refusal("noRoadService");
    const { study: before, revision } = await getStudy(params.id);
    const { study, ...counts } = await withRoadTimes(before, settings, request.signal).catch((error: unknown) => {
      throw error instanceof OsrmError
        ? new ApiError("unavailable", notice("roadServiceFailed", { reason: error.reason }))
        : error;
    });
    if (counts.fetched === 0) throw refusal(counts.offMap > 0 ? "allOffMap" : "noRoutesToFetch");
    await saveStudy(params.id, { study, revision }, actor.name);
    return counts;
  },
});
