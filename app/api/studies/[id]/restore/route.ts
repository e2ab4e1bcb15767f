import { route } from "@/lib/http/route";
import { setStudyState } from "@/lib/db/studies";

export const POST = route({
  role: "planner",
  summary: "Bring a deleted study back",
  handle: ({ params, actor }) => setStudyState(params.id, "active", actor.name),
});
