/** Reads a file for the API off the server's own thread, which a large one would hold up for seconds. */
import { serveTask } from "@/lib/threads/serve";
import { previewFile } from ".";
import { previewTask } from "./task";

serveTask(previewTask, previewFile);
