/** CSV and TSV text to cells. */
import Papa from "papaparse";
import { assertTableSize, MAX_ROWS } from "../../limits";
import { refusal } from "../../notices";
import type { Sheet } from "./cells";

/** The comma is last, and so loses a tie: it may be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", "؛", ","];
/** Papa judges by the first ten lines, where titles would mislead it. It gets the ten that end the first thirty. */
function findDelimiter(text: string): string {
  const lines = text.split("\n", 30).filter((line) => DELIMITERS.some((each) => line.includes(each)));
  return Papa.parse(lines.slice(-10).join("\n"), { delimitersToGuess: DELIMITERS }).meta.delimiter;
}

export function readDelimited(source: string, file: string): Sheet {
  // Excel's hint and a code fence become empty lines, so that rows keep their numbers.
  const hint = /^"?sep=(.)"?(?=\n)/i.exec(source);
  const bare = source.slice(hint?.[0].length).replace(/^```\w*$/gm, "");
  const delimiter = hint?.[1] ?? findDelimiter(bare);
  const text = DELIMITERS.includes(delimiter) ? bare.replaceAll(`${delimiter} "`, spaceBeforeQuote) : bare;

  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: MAX_ROWS + 2 });
  const badQuote = errors.find(({ type }) => type === "Quotes");
  if (badQuote) throw refusal("badQuotes", {}, { file, row: (badQuote.row ?? 0) + 1 });
  const widest = data.reduce((most, row) => Math.max(most, row.length), 0);
  assertTableSize(data.length - Number(text.endsWith("\n")), widest, file);
  return { name: file, cells: data, delimiter };
}

/** In `a, "b, c"` the quote opens a cell; in `"a, ",b` and `"a, ""b"""` it does not. */
function spaceBeforeQuote(match: string, index: number, text: string): string {
  const next = text[index + match.length] ?? "\n";
  return [match[0], '"', "\n"].includes(next) ? match : `${match[0]}"`;
}
