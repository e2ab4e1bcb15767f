import { decodeText } from "./decode";
import { assertFileSize, MAX_NESTING } from "./limits";
import { refusal } from "./notices";

/** Strings (perhaps unclosed), punctuation, and runs of anything else. */
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[{}[\],:]|[^ \t\n\r{}[\],:"]+/g;
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

type Expected = "value" | "key" | "colon" | "comma";

function stringOf(token: string): string | undefined {
  try {
    return token.startsWith('"') ? (JSON.parse(token) as string) : undefined;
  } catch {
    return undefined;
  }
}

/** Finds what `JSON.parse` does not say: the line of a fault, nesting past the limit, and a key given twice. */
function checkSyntax(text: string, file: string): void {
  const lineAt = (index: number): number => text.slice(0, index).split("\n").length;
  // The keys so far of each open object, and `null` for each open list.
  const open: (Set<string> | null)[] = [];
  let expected: Expected = "value";
  let previous = "";

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const keys = open.at(-1);
    const closes = open.length > 0 && token === (keys ? "}" : "]");
    if (closes && (expected === "comma" || previous === (keys ? "{" : "["))) {
      open.pop();
      expected = "comma";
    } else if (expected === "value" && (token === "{" || token === "[")) {
      open.push(token === "{" ? new Set() : null);
      if (open.length > MAX_NESTING) throw refusal("tooDeep", { limit: MAX_NESTING, line: lineAt(index) }, { file });
      expected = token === "{" ? "key" : "value";
    } else if (expected === "value" && (LITERAL.test(token) || stringOf(token) !== undefined)) {
      expected = "comma";
    } else if (expected === "key" && stringOf(token) !== undefined) {
      if (keys?.has(token)) throw refusal("repeatedKey", { key: token, line: lineAt(index) }, { file });
      keys?.add(token);
      expected = "colon";
    } else if (expected === "colon" && token === ":") {
      expected = "value";
    } else if (expected === "comma" && token === "," && open.length > 0) {
      expected = keys ? "key" : "value";
    } else {
      const key = closes && previous === "," ? "jsonTrailingComma" : "jsonUnexpected";
      throw refusal(key, { found: token.slice(0, 40), line: lineAt(index) }, { file });
    }
    previous = token;
  }
  if (open.length > 0 || expected !== "comma") throw refusal("jsonCutShort", { line: lineAt(text.length) }, { file });
}

export function parseJson(text: string, file: string): unknown {
  checkSyntax(text, file);
  return JSON.parse(text);
}

export function readJson(bytes: Uint8Array, file: string, encoding?: string): unknown {
  assertFileSize(bytes.length, file);
  return parseJson(decodeText(bytes, file, encoding).text, file);
}
