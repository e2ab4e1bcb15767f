import { serveTask } from "@/lib/threads/serve";
import { startBackend } from "./matrix";
import { trainNetworkTask } from "./task";
import { trainNetwork } from "./train";

serveTask(trainNetworkTask, async (training, { stopRequested }) => {
  await startBackend();
  return trainNetwork(training, stopRequested);
});
