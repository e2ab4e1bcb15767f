import { get } from "node:http";
import { text } from "node:stream/consumers";
import { inject } from "vitest";

export type Resource = "pages" | "postgres" | "app" | "chromium";

declare module "vitest" {
  interface ProvidedContext {
    brokerUrl: string;
  }
}

/** Asks `setup.ts` for something that all test files share. It is made when it is first asked for. */
export function shared(resource: Resource) {
  // Not `fetch`, which would give up on a build that takes over five minutes.
  // No connection is reused: a build blocks the broker, which then resets those that were idle.
  return new Promise<string>((resolve, reject) => {
    get(`${inject("brokerUrl")}/${resource}`, { agent: false }, async (response) => {
      const answer = await text(response);
      if (response.statusCode === 200) resolve(answer);
      else reject(new Error(answer));
    }).on("error", reject);
  });
}
