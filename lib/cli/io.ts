/** What the commands share: exit codes, number flags and where results go. */
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { readInputFile } from "@/lib/files/read-file";
import type { ResultHeads } from "@/lib/files/result-file";
import type { Study } from "@/lib/study/schema";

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

export function threadsOption(): Option {
  return new Option("--threads <n>", "computing threads (default: one for each core, at most 8)").argParser(
    integerFlag(1, MAX_THREADS),
  );
}

export function encodingOption(): Option {
  return new Option("--encoding <name>", "for text that is not Unicode, such as windows-1251 (default: detected)");
}

/** Loads the readers only when a command needs them, so that the others start fast. */
export async function loadStudy(file: string, encoding?: string): Promise<Study> {
  const { readStudyFile } = await import("@/lib/files/study-file");
  return readStudyFile(await readInputFile(file), file, encoding);
}

export async function loadResult(file: string): Promise<ResultHeads> {
  const { readResultFile } = await import("@/lib/files/result-file");
  return readResultFile(file);
}

/** Checked before the work starts, so that a long run is not lost to a mistyped folder. */
export function outOption(): Option {
  return new Option("--out <file>", "write the result here, not to standard output").argParser((file) => {
    const exists = existsSync(file);
    if (exists && statSync(file).isDirectory()) throw new InvalidArgumentError("That is a folder.");
    try {
      accessSync(exists ? file : path.dirname(file), constants.W_OK);
    } catch {
      throw new InvalidArgumentError("Its folder does not exist, or cannot be written to.");
    }
    return file;
  });
}

export async function writeResult(content: string | Uint8Array, out: string | undefined): Promise<void> {
  if (out) await writeFile(out, content);
  else await new Promise((resolve) => process.stdout.write(content, resolve));
}
