import { MODEL_MEDIA_TYPE, modelFile } from "@/lib/http/model-file";
import { route } from "@/lib/http/route";
import { modelQuerySchema } from "@/lib/api/schemas";
import { getStudy } from "@/lib/db/studies";

export const GET = route({
  role: "viewer",
  summary: "Export a study's model as MPS or LP",
  query: modelQuerySchema,
  files: [MODEL_MEDIA_TYPE],
  handle: async ({ params, query }) => modelFile((await getStudy(params.id)).study, query),
});
