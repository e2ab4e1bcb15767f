import { serveTask } from "@/lib/threads/serve";
import { adaptNetwork } from "../pretrained/adapt";
import { SHIPPED } from "../pretrained/shipped";
import { startBackend } from "./matrix";
import { trainNetworkTask } from "./task";
import { trainNetwork } from "./train";

serveTask(trainNetworkTask, async (training, { stopRequested }) => {
  await startBackend();
  return "recipe" in training ? trainNetwork(training, stopRequested) : adaptNetwork(SHIPPED, training, stopRequested);
});
