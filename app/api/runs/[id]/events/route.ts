import { route } from "@/lib/http/route";
import { EVENT_STREAM, runEvents } from "@/lib/http/run-events";

export const GET = route({
  role: "viewer",
  summary: "Follow a run",
  description: "Each `run` event holds the whole run: at once, then at each change. The stream ends when the run does.",
  files: [EVENT_STREAM],
  handle: ({ params, request }) => runEvents(request, params.id),
});
