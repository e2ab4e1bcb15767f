import * as z from "zod";

export const roadServiceSchema = z.object({
  available: z.boolean().describe("Whether the operator has set a routing service"),
});

export const roadTimesSchema = z.object({
  fetched: z.int().describe("Routes that now have a road time"),
  unreachable: z.int().describe("Of those, the routes with no way through"),
  offMap: z.int().describe("Routes that stay estimated, as one end is off the service's map or it gave no usable time"),
});
export type RoadTimeCounts = z.infer<typeof roadTimesSchema>;
