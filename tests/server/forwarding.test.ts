import type { IncomingMessage } from "node:http";
import { afterEach, expect, it, vi } from "vitest";
import { ADDRESS_HEADER } from "@/lib/access/client-address";
import { settleForwarding } from "@/lib/server/forwarding";

afterEach(() => vi.unstubAllEnvs());

function settled(publicUrl: string, headers: Record<string, string>) {
  vi.stubEnv("SURGEPLAN_PUBLIC_URL", publicUrl);
  settleForwarding({ headers, socket: { remoteAddress: "127.0.0.1" } } as unknown as IncomingMessage);
  return headers;
}

const PUBLIC = "https://plans.example.org:8443";

it("gives Next the public host with its port, unless the request was for a foreign one", () => {
  for (const host of ["plans.example.org", "127.0.0.1:3000"]) {
    expect(settled(PUBLIC, { host })["x-forwarded-host"]).toBe("plans.example.org:8443");
  }
  expect(settled(PUBLIC, { host: "other.example" })["x-forwarded-host"]).toBeUndefined();
  expect(settled("", { host: "localhost:3000" })["x-forwarded-host"]).toBeUndefined();
});

it("takes the client's address from the proxy's own entry, and only where a proxy is expected", () => {
  const sent = { host: "localhost", "x-forwarded-for": "127.0.0.8, 127.0.0.9", [ADDRESS_HEADER]: "127.0.0.7" };
  expect(settled(PUBLIC, { ...sent })[ADDRESS_HEADER]).toBe("127.0.0.9");
  expect(settled("", { ...sent })[ADDRESS_HEADER]).toBe("127.0.0.1");
  expect(settled(PUBLIC, { ...sent, "x-forwarded-for": "junk" })[ADDRESS_HEADER]).toBe("127.0.0.1");
});
