import { range } from "es-toolkit";
import { expect, it } from "vitest";
import { cachedJson } from "@/lib/http/cached-json";

const read = async (key: string, load: () => Promise<unknown>) =>
  (await cachedJson(new Request("http://localhost/"), [key], load)).json();

it("loads an answer once for all its readers, and does not keep a failure", async () => {
  await expect(read("plan", () => Promise.reject(new Error("down")))).rejects.toThrow("down");
  let loads = 0;
  const load = async () => ++loads;
  expect(await Promise.all([read("plan", load), read("plan", load)])).toEqual([1, 1]);
  expect(await read("plan", load)).toBe(1);
});

it("answers every reader when more load at once than it can keep", async () => {
  const numbers = range(1000);
  expect(await Promise.all(numbers.map((number) => read(`run ${number}`, async () => number)))).toEqual(numbers);
});

it("serves an answer that is too large to keep", async () => {
  const length = 65 * 2 ** 20;
  expect(await read("large", async () => "x".repeat(length))).toHaveLength(length);
});
