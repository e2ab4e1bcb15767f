/** Content-defined chunking: where a text is cut depends only on the characters just before, so an edit moves few cuts. */
import { sha256 } from "./hash";

const MIN_LENGTH = 2048;
const MAX_LENGTH = 32_768;
/** A cut comes, on average, 2 to this power characters after the minimum length. */
const CUT_BITS = 12;

function scramble(code: number): number {
  const mixed = Math.imul(code, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

const startsSurrogatePair = (code: number): boolean => code >= 0xd800 && code < 0xdc00;

export function cutIntoChunks(text: string): string[] {
  const chunks: string[] = [];
  let start = 0;
  // A gear hash: each character is shifted out after 32 more.
  let hash = 0;
  for (let end = 1; end < text.length; end++) {
    const code = text.charCodeAt(end - 1);
    hash = ((hash << 1) + scramble(code)) | 0;
    const length = end - start;
    const isCut = length >= MAX_LENGTH || (length >= MIN_LENGTH && hash >>> (32 - CUT_BITS) === 0);
    if (!isCut || startsSurrogatePair(code)) continue;
    chunks.push(text.slice(start, end));
    start = end;
  }
  return [...chunks, text.slice(start)];
}

/** A text, ready to be stored. */
export interface Copy {
  hash: string;
  chunks: { id: string; content: string }[];
}

/** 128 bits of the hash, written as the UUID that Postgres keeps in 16 bytes. */
function chunkId(content: string): string {
  return sha256(content).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

export function copyOf(text: string): Copy {
  return { hash: sha256(text), chunks: cutIntoChunks(text).map((content) => ({ id: chunkId(content), content })) };
}
