import { serveTask } from "@/lib/threads/serve";
import { bodyTask, parseBody, schemaNamed } from "./parse-body";

serveTask(bodyTask, ({ name, bytes }) => JSON.stringify(parseBody(schemaNamed(name), bytes)));
