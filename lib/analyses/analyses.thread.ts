import { serveTask } from "@/lib/threads/serve";
import { findBestPlace } from "./best-place";
import { bestPlaceTask, coverageWithTask, tryPathsTask } from "./tasks";
import { coverageWith, tryPaths } from "./trials";

serveTask(bestPlaceTask, findBestPlace);
serveTask(coverageWithTask, ({ study, open }) => coverageWith(study, open));
serveTask(tryPathsTask, ({ study, open }, { stopRequested }) => tryPaths(study, open, stopRequested));
