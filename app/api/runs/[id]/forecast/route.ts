import * as z from "zod";
import { download } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { found } from "@/lib/db/errors";
import { getRun, getRunInput } from "@/lib/db/runs";
import { hubverseTable } from "@/lib/forecast/hubverse";

export const GET = route({
  role: "viewer",
  summary: "Export a forecast as its file, or as a hubverse table of quantiles",
  description: "The table's location is the study's name, unless the query gives another.",
  query: z.strictObject({
    format: z.enum(["json", "hubverse"]).default("json"),
    location: z.string().min(1).optional(),
  }),
  files: ["application/json", "text/csv"],
  async handle({ params, query }) {
    const run = await getRun(params.id);
    const forecast = found(run.kind === "forecast" ? run.output : null);
    if (query.format === "json") return download(JSON.stringify(forecast), "forecast.json", "application/json");
    const location = query.location ?? (await getRunInput(params.id)).name;
    return download(hubverseTable(forecast, location), "forecast.csv", "text/csv");
  },
});
