/** What the library would unzip or repeat without limit is checked before it gets the workbook. */
import { strFromU8, zipSync } from "fflate";
import { unzipWithinLimit } from "../archive";
import { assertTableSize } from "../../limits";

const ODS_TAG = /<table:(table|table-row|table-cell|covered-table-cell)([\s/][^<>]*)?>/g;

/** One tag can repeat a row or a cell a million times. Gives each sheet's hidden rows, which the library does not. */
export function checkOdsSheets(xml: string, file: string): number[][] {
  const hidden: number[][] = [];
  let [row, firstRow, column, widest, isHidden] = [0, 0, 0, 0, false];
  for (const [, tag, attributes = ""] of xml.matchAll(ODS_TAG)) {
    const times = Number(/number-(?:rows|columns)-repeated=["'](\d+)/.exec(attributes)?.[1] ?? 1);
    if (tag === "table") {
      hidden.push([]);
      [row, widest] = [0, 0];
    } else if (tag === "table-row") {
      [firstRow, row, column] = [row + 1, row + times, 0];
      isHidden = /visibility=["'](?:collapse|filter)/.test(attributes);
    } else {
      column += times;
      if (attributes.endsWith("/") && !attributes.includes("value")) continue;
      widest = Math.max(widest, column);
      assertTableSize(row, widest, file);
      while (isHidden && firstRow <= row) hidden.at(-1)?.push(firstRow++);
    }
  }
  return hidden;
}

/** The workbook again, with only its XML and with nothing left to inflate. */
export function checkedArchive(bytes: Uint8Array, file: string): { archive: Uint8Array; hiddenRows?: number[][] } {
  const parts = unzipWithinLimit(bytes, file, /\.(xml|rels)$|^mimetype$/);
  const content = parts["content.xml"];
  return { archive: zipSync(parts, { level: 0 }), hiddenRows: content && checkOdsSheets(strFromU8(content), file) };
}
