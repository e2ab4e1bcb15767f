import { getPriority } from "node:os";
import { threadId } from "node:worker_threads";
import { InputError } from "@/lib/errors";
import { serveTask } from "@/lib/threads/serve";

/** (module (func (export "abort") unreachable)): the trap that a WASM abort ends in. */
const ABORTING = Uint8Array.from(
  Buffer.from("0061736d01000000010401600000030201000709010561626f727400000a05010300000b", "hex"),
);

serveTask<string, number, string>({ bundle: "pool", name: "do" }, (order, { report, stopRequested }) => {
  report("started");
  if (order === "refuse") throw new InputError({ path: "beds", message: "is missing" });
  if (order === "abort") (new WebAssembly.Instance(new WebAssembly.Module(ABORTING)).exports.abort as () => void)();
  if (order === "priority") return getPriority();
  if (order === "hoard") for (const hoard = []; ;) hoard.push(Array(1000).fill(order));
  if (order === "exit") process.exit(7);
  while (order === "hang" || (order === "wait" && !stopRequested()))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  return threadId;
});

/** Offers the orders as errands. Once the gate is opened, it says what became of each. */
serveTask<[string[], Int32Array], unknown[], string>({ bundle: "pool", name: "offer" }, ([orders, gate], context) => {
  const offers = context.offer<string, number>({ bundle: "pool", name: "do" }, orders);
  context.report("offered");
  while (Atomics.load(gate, 0) === 0) Atomics.wait(gate, 0, 0, 5);
  return orders.map((_, place) => (offers.keep(place) ? "kept" : offers.answerTo(place)));
});
