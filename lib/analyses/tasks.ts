import type { Schedule } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";
import type { Task } from "@/lib/threads/task";
import type { PlaceQuestion } from "./best-place";
import type { Trial } from "./schema";

const bundle = "analyses";

export const bestPlaceTask: Task<PlaceQuestion, string | undefined> = { bundle, name: "bestPlace" };
export const coverageWithTask: Task<{ study: Study; open: Schedule }, number | undefined> = {
  bundle,
  name: "coverageWith",
};
/** Each of the study's scenarios is one path. */
export const tryPathsTask: Task<{ study: Study; open: Schedule }, Trial[]> = { bundle, name: "tryPaths" };
