/** A task that does as it is told, to try the way tasks travel between workers. */
import { InputError } from "@/lib/errors";
import { serveTask } from "@/lib/threads/serve";

export interface Order {
  action: "double" | "refuse" | "crash" | "waitForStop" | "offerDouble";
  values?: Float64Array;
  /** Its own, for an errand. */
  bundle?: string;
}

serveTask<Order, unknown, string>(
  { bundle: "probe", name: "probe" },
  ({ action, values, bundle }, { report, stopRequested, offer }) => {
    if (action === "offerDouble") {
      const offers = offer<Order, unknown>({ bundle: bundle!, name: "probe" }, [{ action: "double", values }]);
      for (let answer; ; Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10))
        if ((answer = offers.answerTo(0))) return answer;
    }
    if (action === "refuse") throw new InputError({ path: "beds", message: "is missing" });
    if (action === "crash") throw new Error("out of memory");
    report("started");
    const pause = new Int32Array(new SharedArrayBuffer(4));
    while (action === "waitForStop" && !stopRequested()) Atomics.wait(pause, 0, 0, 10);
    report("ending");
    return values?.map((value) => value * 2) ?? "stopped";
  },
);
