import { plainDigits } from "@/lib/files/names";

const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Reads what someone typed in a number field, in Latin, Persian or Arabic digits.
 * Blank gives `undefined`; anything unclear, such as "1,5", gives NaN and is never guessed at.
 */
export function parseTypedNumber(typed: string): number | undefined {
  const text = plainDigits(typed).replace(/\s/g, "").replace(/[٬،]/g, ",").replace("٫", ".").replace("−", "-");
  if (text === "") return undefined;
  const value = GROUPED.test(text) || PLAIN.test(text) ? Number(text.replaceAll(",", "")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
