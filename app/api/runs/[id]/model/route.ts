import { MODEL_MEDIA_TYPE, modelFile } from "@/lib/http/model-file";
import { route } from "@/lib/http/route";
import { modelQuerySchema } from "@/lib/api/schemas";
import { getRun, getRunInput } from "@/lib/db/runs";

export const GET = route({
  role: "viewer",
  summary: "Export the model that a run worked on as MPS or LP",
  description: "It has the solve's limits on time and risk, unless the query sets others.",
  query: modelQuerySchema,
  files: [MODEL_MEDIA_TYPE],
  async handle({ params, query }) {
    const [run, study] = await Promise.all([getRun(params.id), getRunInput(params.id)]);
    return modelFile(study, query, run.kind === "solve" ? run.settings.limits : undefined);
  },
});
