import { route } from "@/lib/http/route";
import { setWhatIfDeleted } from "@/lib/db/what-ifs";

export const POST = route({
  role: "planner",
  summary: "Bring a deleted what-if back",
  handle: ({ params, actor }) => setWhatIfDeleted(params.id, false, actor.name),
});
