import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** What PgBouncer sends before it closes a connection whose server is away. */
function poolerError() {
  const fields = Buffer.from("SFATAL\0C08P01\0Mserver conn crashed?\0\0");
  const head = Buffer.from([69, 0, 0, 0, fields.length + 4]);
  return Buffer.concat([head, fields]);
}

/** Stands between a client and the test's Postgres, and can go silent or answer as a pooler does in an outage. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const sockets = new Set<Socket>();
  const state = { mode: "open" as "open" | "silent" | "pooler outage", connections: 0, mostConnections: 0 };
  const server = createServer((client) => {
    const database = connect(port, "127.0.0.1");
    state.mostConnections = Math.max(state.mostConnections, ++state.connections);
    client.on("close", () => state.connections--);
    client.on("data", (data) => {
      if (state.mode === "open") database.write(data);
      if (state.mode === "pooler outage") client.end(poolerError());
    });
    database.on("data", (data) => state.mode === "open" && client.write(data));
    for (const [one, other] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(one.setNoDelay());
      one.on("error", () => {}).on("close", () => other.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = String((server.address() as AddressInfo).port);
  return Object.assign(state, {
    url: url.href,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  });
}
