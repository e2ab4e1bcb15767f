import { route } from "@/lib/api/route";
import { EVENT_STREAM, runEvents } from "@/lib/api/run-events";

export const GET = route({
  role: "viewer",
  summary: "Follow a run",
  description: "Each `run` event holds the whole run: at once, then at each change. The stream ends when the run does.",
  files: [EVENT_STREAM],
  handle: ({ params, request }) => runEvents(request, params.id),
});
