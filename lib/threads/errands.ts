/**
 * A task that never yields to its event loop can still use idle lanes: it offers *errands*, which are small tasks. It
 * does them itself from the first on, while helpers take them from the last. So it never waits for one that is not begun.
 */
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { range } from "es-toolkit";
import type { Offers, Task, TaskRunner } from "./task";

const [OPEN, KEPT, TAKEN, ANSWERED] = range(4);
/** Each helper may need as much memory as the task that it helps. */
const MOST_HELPERS = 3;

export interface Errands {
  task: Task<unknown, unknown>;
  inputs: unknown[];
  /** Shared memory: the state of each. */
  states: Int32Array;
  /** For the answers. */
  port: MessagePort;
}

/** The thread's side. */
export function offerErrands<Input, Output>(
  task: Task<Input, Output>,
  inputs: Input[],
  send: (errands: Errands) => void,
): Offers<Output> {
  const states = new Int32Array(new SharedArrayBuffer(4 * inputs.length));
  const { port1, port2 } = new MessageChannel();
  const answers = new Map<number, Output | undefined>();
  send({ task: { bundle: task.bundle, name: task.name }, inputs, states, port: port2 });
  const keep = (place: number): boolean => Atomics.compareExchange(states, place, OPEN, KEPT) <= KEPT;
  return {
    keep,
    answerTo(place) {
      Atomics.wait(states, place, TAKEN);
      for (let received; (received = receiveMessageOnPort(port1));)
        answers.set(...(received.message as [number, Output | undefined]));
      return answers.get(place);
    },
    withdraw() {
      range(inputs.length).forEach(keep);
      port1.close();
    },
  };
}

/** The pool's side, for one task. An errand that fails, or finds no free lane, is answered with nothing. */
export function errandTaker(helpers: TaskRunner, signal?: AbortSignal): (errands: Errands) => void {
  async function help(helper: number, { task, inputs, states, port }: Errands): Promise<void> {
    const isTaken = (_: number, at: number): boolean => Atomics.compareExchange(states, at, OPEN, TAKEN) === OPEN;
    for (let place; (place = states.findLastIndex(isTaken)) >= 0;) {
      const options = { signal, ifFree: true, affinity: `helper:${helper}` };
      const answer = await helpers.run(task, inputs[place], options).catch(() => undefined);
      port.postMessage([place, answer]);
      Atomics.store(states, place, ANSWERED);
      Atomics.notify(states, place);
      if (answer === undefined) return;
    }
  }
  // A helper that is still on an earlier errand joins in afterwards.
  const turns: Promise<void>[] = [];
  return (errands) => {
    for (const helper of range(Math.min(MOST_HELPERS, helpers.lanes - 1)))
      turns[helper] = Promise.resolve(turns[helper]).then(() => help(helper, errands));
  };
}
