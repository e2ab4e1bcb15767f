/** What the commands share: exit codes, number flags and where results go. */
import { accessSync, constants, existsSync, fstatSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { InvalidArgumentError, Option } from "commander";
import * as z from "zod";
import { readInputFile } from "@/lib/files/formats/read-file";
import type { Study } from "@/lib/study/schema";
import { isStream, placeOf, type WholeFile, writeWhole } from "@/lib/whole-files";

export const EXIT = { failed: 1, badInput: 2, infeasible: 3 } as const;

const MAX_THREADS = 256;

/** A flag's parser for a number from `min` to `max`. */
export function numberFlag(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (Number.isFinite(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(
      `Give a number ${max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`}.`,
    );
  };
}

export function integerFlag(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    const value = numberFlag(min, max)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError("Give a whole number.");
    return value;
  };
}

export function dateFlag(text: string): string {
  if (z.iso.date().safeParse(text).success) return text;
  throw new InvalidArgumentError("Give a date as in 2021-12-28.");
}

export function confirmOption(): Option {
  return new Option(
    "--confirm <names>",
    "go on despite these questions, named as in their messages, with commas",
  ).argParser((text, earlier: string[] = []) => [...earlier, ...text.split(",")]);
}

export function threadsOption(): Option {
  return new Option("--threads <n>", "computing threads (default: one for each core, at most 8)").argParser(
    integerFlag(1, MAX_THREADS),
  );
}

export function encodingOption(): Option {
  return new Option("--encoding <name>", "for text that is not Unicode, such as windows-1252");
}

/** Loads the readers only when a command needs them, so that the others start fast. */
export async function loadStudy(file: string, encoding?: string): Promise<Study> {
  const { readStudyFile } = await import("@/lib/files/study-file");
  return readStudyFile(await readInputFile(file), file, encoding);
}

/** Checked before the work starts, so that a long run is not lost to a mistyped folder. */
export function outFile(file: string): string {
  const exists = existsSync(file);
  if (file === "") throw new InvalidArgumentError("Give a file's name.");
  if (exists && statSync(file).isDirectory()) throw new InvalidArgumentError("That is a folder.");
  try {
    if (exists) accessSync(file, constants.W_OK);
    if (!isStream(file)) accessSync(path.dirname(placeOf(file)), constants.W_OK);
  } catch {
    throw new InvalidArgumentError("Its folder does not exist, or cannot be written to.");
  }
  return file;
}

export function outOption(): Option {
  return new Option("--out <file>", "write the result here, not to standard output").argParser(outFile);
}

type Content = string | Uint8Array;

export const asJson = (value: unknown): string => `${JSON.stringify(value)}\n`;

/** A reader such as `head` may close the pipe early, which is no fault. */
export function printingFault(error?: NodeJS.ErrnoException | null): string | undefined {
  return error && error.code !== "EPIPE" ? `Standard output could not be written (${error.message}).` : undefined;
}

async function print(content: Content): Promise<void> {
  // Into a file, process.stdout takes a write that a full disk cut short for a whole one.
  if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, content);
  else {
    const fault = printingFault(await new Promise((resolve) => process.stdout.write(content, resolve)));
    if (fault) throw new Error(fault);
  }
}

/** Writes the result to `out` or standard output, and the `others` by their names. If one fails, no file changes. */
export async function writeResult(
  content: Content,
  out: string | undefined,
  others: [file: string, content: Content][] = [],
): Promise<void> {
  if (out === undefined) await print(content);
  const files: typeof others = out === undefined ? others : [...others, [out, content]];
  await writeWhole(...files.map(([file, text]): WholeFile => ({ file, write: (output) => pipeline([text], output) })));
}
