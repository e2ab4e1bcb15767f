/** Runs once before all tests. What is slow to make is made on request, so that unit tests wait for none of it. */
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { TestProject } from "vitest/node";
import type { Resource } from "./shared";

const skipBuild = Boolean(process.env.SURGEPLAN_TEST_SKIP_BUILD);

export default async function setup(project: TestProject) {
  // Threads and the command line run from dist/. This also generates Prisma's client, which the imports below need.
  if (!skipBuild) execFileSync("npm", ["run", "--silent", "bundle"], { stdio: "inherit" });
  const closers: (() => Promise<unknown>)[] = [];

  const makers: Record<Resource, () => Promise<string>> = {
    async pages() {
      if (!skipBuild) (await import("@/scripts/support/steps")).buildPages();
      return "built";
    },
    async postgres() {
      const server = await (await import("@/scripts/support/scratch")).scratchServer();
      closers.push(server.close);
      return server.url;
    },
    async chromium() {
      return JSON.stringify(await (await import("./chromium")).findChromium());
    },
    async app() {
      await make("pages");
      const { launchApp } = await import("@/scripts/support/launch");
      const app = await launchApp({ env: { SURGEPLAN_EXAMPLE: "unsolved" } });
      closers.push(app.stop);
      return app.url;
    },
  };
  const made = new Map<Resource, Promise<string>>();
  function make(resource: Resource) {
    if (!made.has(resource)) made.set(resource, makers[resource]());
    return made.get(resource)!;
  }

  const broker = createServer((request, response) =>
    make(request.url!.slice(1) as Resource).then(
      (answer) => response.end(answer),
      (error) => response.writeHead(500).end(String(error)),
    ),
  );
  await once(broker.listen(0, "127.0.0.1"), "listening");
  project.provide("brokerUrl", `http://127.0.0.1:${(broker.address() as AddressInfo).port}`);

  return async () => {
    broker.close();
    await Promise.all(closers.map((close) => close()));
  };
}
