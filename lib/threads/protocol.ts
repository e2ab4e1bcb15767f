import type { Notice } from "@/lib/errors";
import type { Errands } from "./errands";

export interface TaskRequest {
  name: string;
  input: unknown;
  /** Shared memory: set to 1 to stop a handler that never yields to its event loop. */
  stop: Int32Array;
}

export type TaskReply =
  | { type: "update"; update: unknown }
  | { type: "done"; output: unknown }
  | { type: "refused"; problems: Notice[] }
  | { type: "failed"; message: string };

export type ThreadMessage = TaskReply | { type: "errands"; errands: Errands };
