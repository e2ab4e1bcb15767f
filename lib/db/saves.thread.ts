import { serveTask } from "@/lib/threads/serve";
import { revisionOfSave, saveTask } from "./new-revision";

serveTask(saveTask, revisionOfSave);
