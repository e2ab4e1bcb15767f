/** The HTTP server that Next's pages and routes are served through. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { messageOf } from "@/lib/errors";
import { packagePath } from "@/lib/package-root";
import { log, logConsole } from "@/lib/runtime/log";
import { settleForwarding } from "./forwarding";

type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

export interface WebServer {
  port: number;
  url: string;
  /** Until this resolves, every request is told to come back. */
  servePages(dev: boolean): Promise<void>;
  close(): Promise<void>;
}

const comeBackLater: Handler = (_request, response) =>
  response
    .writeHead(503, { "retry-after": "2", refresh: "2", "content-type": "text/plain" })
    .end("Surgeplan is starting.");

function logRequest({ method, url = "" }: IncomingMessage, response: ServerResponse): void {
  const started = performance.now();
  // The query may hold what a user typed.
  const [path] = url.split("?");
  response.once("close", () => {
    const status = response.statusCode;
    // Reads are many and dull, so they show only at the debug level.
    const level = status >= 500 ? "warn" : status < 400 && (method === "GET" || method === "HEAD") ? "debug" : "info";
    log[level]({ method, path, status, ms: Math.round(performance.now() - started) }, "request");
  });
}

function explain(error: unknown, host: string, port: number): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EADDRINUSE") return `Port ${port} is already in use on ${host}. Choose another with --port.`;
  if (code === "EACCES") return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
  return `Cannot listen on ${host} (${messageOf(error)}). Check --host.`;
}

export async function listen(host: string, wantedPort: number): Promise<WebServer> {
  let handle = comeBackLater;
  const server = createServer((request, response) => {
    if (handle !== comeBackLater) logRequest(request, response);
    settleForwarding(request);
    void handle(request, response);
  });
  await once(server.listen(wantedPort, host), "listening").catch((error) => {
    throw new Error(explain(error, host, wantedPort));
  });
  const { port } = server.address() as AddressInfo;
  let closePages: (() => Promise<void>) | undefined;

  return {
    port,
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    async servePages(dev) {
      if (!dev && !existsSync(packagePath(".next/BUILD_ID")))
        throw new Error("The pages are not built. Run `npm run build`.");
      Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
      if (!dev) logConsole();
      // Next's plug-ins look for the project in the working folder.
      process.chdir(packagePath());
      const { default: next } = await import("next");
      const app = next({ dev, dir: packagePath(), hostname: host, port, httpServer: server });
      await app.prepare();
      closePages = () => app.close();
      handle = app.getRequestHandler();
    },
    async close() {
      server.close();
      // Streams stay open for as long as their runs do. Browsers reconnect to them.
      server.closeAllConnections();
      await closePages?.();
    },
  };
}
