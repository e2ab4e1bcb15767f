/** Tells every process on the database that something changed. A notice only wakes them: the rows say what it was. */
import { EventEmitter } from "node:events";
import type pg from "pg";
import { singleton, takeSingleton } from "@/lib/runtime/singleton";
import type { Transaction } from "./client";
import { connect } from "./connection";

const CHANNEL = "surgeplan";
/** Notices are lost while the connection is down, so listeners also look this often. */
const LOOK_AGAIN_MS = 1000;

/** The process's one listening connection. */
class Listener {
  readonly topics = new EventEmitter().setMaxListeners(0);
  private connection?: Promise<pg.Client | undefined>;

  /** Resolves once it listens, or has failed to. The next call then tries again. */
  async ready(): Promise<void> {
    this.connection ??= this.open().catch(() => (this.connection = undefined));
    await this.connection;
  }

  async close(): Promise<void> {
    await (await this.connection)?.end();
  }

  private async open(): Promise<pg.Client> {
    const client = await connect();
    client.on("notification", ({ payload }) => this.topics.emit(String(payload)));
    client.on("end", () => (this.connection = undefined));
    await client.query(`listen ${CHANNEL}`);
    return client;
  }
}

/** Inside a transaction, the notice goes out with the commit. */
export async function announce(transaction: Transaction, topic: string): Promise<void> {
  await transaction.$executeRaw`select pg_notify(${CHANNEL}, ${topic})`;
}

/** Yields what `read` gives: at once, and again whenever `topic` may have changed, until `signal` aborts. */
export async function* follow<T>(topic: string, read: () => Promise<T>, signal?: AbortSignal): AsyncGenerator<T> {
  const listener = singleton("listener", () => new Listener());
  let wake = (): void => {};
  const onChange = (): void => wake();
  const timer = setInterval(onChange, LOOK_AGAIN_MS);
  listener.topics.on(topic, onChange);
  signal?.addEventListener("abort", onChange);
  try {
    while (!signal?.aborted) {
      // Made before the read, so that a change during it is not missed.
      const changed = new Promise<void>((resolve) => (wake = resolve));
      await listener.ready();
      yield await read();
      await changed;
    }
  } finally {
    clearInterval(timer);
    listener.topics.off(topic, onChange);
    signal?.removeEventListener("abort", onChange);
  }
}

export async function stopListening(): Promise<void> {
  await takeSingleton<Listener>("listener")?.close();
}
