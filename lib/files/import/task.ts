import type { Task } from "@/lib/threads/task";
import type { ImportRequest, Preview } from "./types";

export const previewTask: Task<ImportRequest, Preview> = { bundle: "import", name: "preview" };
