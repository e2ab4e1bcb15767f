import { visit } from "jsonc-parser";
import { decodeText } from "./decode";
import { assertFileSize, MAX_KEYS, MAX_NESTING } from "../limits";
import { refusal } from "../notices";

/** Refuses what `JSON.parse` does not name or does not mind: the line of a fault, deep nesting, and a key given twice. */
export function parseJson(text: string, file: string): unknown {
  const open: Set<string>[] = [];
  const begin = (_offset: number, _length: number, line: number): void => {
    if (open.push(new Set()) > MAX_NESTING) throw refusal("tooDeep", { limit: MAX_NESTING, line: line + 1 }, { file });
  };
  const end = (): void => void open.pop();
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(key, _offset, _length, line) {
      const keys = open[open.length - 1];
      if (keys.has(key)) throw refusal("repeatedKey", { key: JSON.stringify(key), line: line + 1 }, { file });
      if (keys.add(key).size > MAX_KEYS) throw refusal("tooManyKeys", { limit: MAX_KEYS, line: line + 1 }, { file });
    },
    onError(_error, offset, length, line) {
      const found = text.slice(offset, offset + Math.min(length, 40));
      const isTrailing = /^[}\]]$/.test(found) && text.slice(0, offset).trimEnd().endsWith(",");
      const key = length === 0 ? "jsonCutShort" : isTrailing ? "jsonTrailingComma" : "jsonUnexpected";
      throw refusal(key, { found, line: line + 1 }, { file });
    },
  };
  visit(text, visitor, { disallowComments: true });
  return JSON.parse(text);
}

export function readJson(bytes: Uint8Array, file: string, encoding?: string): unknown {
  assertFileSize(bytes.length, file);
  return parseJson(decodeText(bytes, file, encoding), file);
}
