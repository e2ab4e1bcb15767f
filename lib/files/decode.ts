/** Bytes to text: by the file's mark, else as UTF-8, else in the Windows code page that its letters show. */
import type { Notice } from "@/lib/errors";
import { notice, Question, refusal } from "./notices";

export const ENCODINGS = [
  "utf-8",
  "windows-1252",
  "windows-1256",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "gb18030",
  "shift_jis",
  "euc-kr",
] as const;

const SAMPLE_BYTES = 4096;
const ARABIC_WORD = /^[\u0600-\u06ff\u200c-\u200f\u00a0«»–—‘’“”]+$/;
const WESTERN_RUN = /^[\u00a0-\u00ffŒœŠšŽžŸ€–—‘’“”„•…™]{1,2}$/;
const ALL_ACCENTED_WORD = /(?<![a-z])[\u00c0-\u00ff]{2}(?![a-z])/i;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g;

export interface Decoded {
  text: string;
  notes: Notice[];
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Streaming avoids a short cut in Node 20 that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

export const isUtf8 = (bytes: Uint8Array): boolean => decodeAs(bytes, "utf-8") !== undefined;

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // UTF-16 with no mark shows in the zero byte of each digit and separator.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 10) return undefined;
  return odd > 4 * even ? "utf-16le" : even > 4 * odd ? "utf-16be" : undefined;
}

/** What XML or a web page says of itself, where it is not UTF-8 after all. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
  const label = /^\s*<[^]*?\b(?:encoding|charset)=["']?([\w-]+)/i.exec(start)?.[1];
  return label && !/^utf/i.test(label) && !isUtf8(bytes) ? label : undefined;
}

const foreignRuns = (text: string): string[] => text.match(/[^\0-\x7f]+/g) ?? [];

/** Western text has an accent here and there; Arabic script comes in whole words. Anything else is asked about. */
function legacyEncoding(bytes: Uint8Array): string | undefined {
  const western = decodeAs(bytes, "windows-1252") ?? "";
  const runs = foreignRuns(western);
  const damagedUtf8 = 2 * (western.match(UTF8_SEQUENCE)?.length ?? 0) >= runs.length;
  if (!damagedUtf8 && runs.every((run) => WESTERN_RUN.test(run)) && !ALL_ACCENTED_WORD.test(western))
    return "windows-1252";
  const words = foreignRuns(decodeAs(bytes, "windows-1256") ?? "").filter((run) => run.length > 1);
  return words.length > runs.length / 2 && words.every((word) => ARABIC_WORD.test(word)) ? "windows-1256" : undefined;
}

function firstFaultyLine(bytes: Uint8Array, encoding: string): number {
  const text = new TextDecoder(encoding).decode(bytes);
  return text.slice(0, Math.max(0, text.indexOf("\ufffd"))).split("\n").length;
}

export function knownEncoding(label: string, file: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw refusal("unknownEncoding", { encoding: label }, { file });
  }
}

function decodeBytes(bytes: Uint8Array, file: string, chosen?: string): Decoded {
  const label = chosen ?? declaredEncoding(bytes);
  const stated = markedEncoding(bytes) ?? (label && knownEncoding(label, file));
  const text = decodeAs(bytes, stated || "utf-8");
  if (text !== undefined) return { text, notes: [] };
  if (stated) throw refusal("damagedText", { encoding: stated, line: firstFaultyLine(bytes, stated) }, { file });
  if (bytes.subarray(0, SAMPLE_BYTES).some((byte) => byte < 8)) throw refusal("notText", {}, { file });

  const encoding = legacyEncoding(bytes);
  if (encoding) return { text: decodeAs(bytes, encoding) ?? "", notes: [notice("encodingFound", { encoding })] };
  throw new Question("encoding", ENCODINGS, notice("askEncoding", { line: firstFaultyLine(bytes, "utf-8") }, { file }));
}

/** The file's text, with "\n" for every line end. */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string): Decoded {
  const { text, notes } = decodeBytes(bytes, file, encoding);
  if (text.trim() === "") throw refusal("emptyFile", {}, { file });
  return { text: text.replace(/\r\n?/g, "\n"), notes };
}
