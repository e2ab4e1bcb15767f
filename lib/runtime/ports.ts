import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

/** A port on loopback that nothing listens on: `preferred`, if that is free. */
export async function freePort(preferred = 0): Promise<number> {
  const server = createServer().listen(preferred, "127.0.0.1");
  try {
    await once(server, "listening");
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
