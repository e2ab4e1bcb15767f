import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { isInputError } from "@/lib/errors";
import { type AdmissionsOptions, readAdmissions } from "@/lib/files/admissions";
import { previewImport } from "@/lib/files/import/preview";
import { openSource } from "@/lib/files/source";
import type { ImportOptions, ImportTable } from "@/lib/files/import/types";
import type { Study } from "@/lib/study/schema";
import { ROOT } from "./cases";

export const fixturePath = (name: string) => path.join(ROOT, "tests/fixtures/files", name);
export const fixture = (name: string) => new Uint8Array(readFileSync(fixturePath(name)));

/** A file's lines, its text or its bytes. */
export type Content = string[] | string | Uint8Array;

export const bytesOf = (content: Content) =>
  content instanceof Uint8Array ? content : new TextEncoder().encode([content].flat().join("\n"));

/** Text in a one-byte code page. */
export function encodeAs(encoding: string, text: string) {
  const letters = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  return Uint8Array.from([...text], (letter) => letters.indexOf(letter));
}

export async function admissionsOf(content: Content, options?: AdmissionsOptions) {
  const { admissions, notes } = await readAdmissions(bytesOf(content), "a.csv", options);
  return {
    ...admissions,
    codes: notes.map(({ code }) => code!.replace("files.", "")),
    counts: Object.values(admissions.series)[0],
  };
}

export async function previewOf(content: Content, table: ImportTable, study: Study, options?: ImportOptions) {
  return previewImport(await openSource(bytesOf(content), "a.csv"), table, study, options);
}

/** The message of the refusal that the work must end in. */
export async function refusalOf(work: Promise<unknown>) {
  const error = await work.then(
    () => undefined,
    (thrown: Error) => thrown,
  );
  expect(isInputError(error), String(error)).toBe(true);
  return error!.message;
}
