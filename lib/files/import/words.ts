/** The words that a cell may use for a choice. */
import { nameKey, names } from "../names";
import type { Cell } from "../table/cells";

function meanings<T>(...entries: [T, string][]): (cell: Cell) => T | undefined {
  const byKey = new Map(
    entries.flatMap(([value, words]) => names(words).map((word) => [nameKey(word), value] as const)),
  );
  return (cell) => byKey.get(nameKey(String(cell)));
}

export const temporaryOf = meanings(
  [true, "true|yes|y|1|x|temporary|candidate|field|field hospital|بله|موقت|صحرایی|نامزد"],
  [false, "false|no|n|0|existing|permanent|hospital|خیر|نه|موجود|دائمی|دائم"],
);

export const statusOf = meanings<"auto" | "open" | "closed">(
  ["auto", "auto|plan decides|خودکار"],
  ["open", "open|forced|forced open|باز"],
  ["closed", "closed|بسته"],
);

const noRoute = meanings([true, "no route|no way|none|null|x|unreachable|closed|inf|infinity|∞|بسته|بدون مسیر"]);
export const meansNoRoute = (cell: Cell): boolean => typeof cell === "string" && noRoute(cell) === true;
