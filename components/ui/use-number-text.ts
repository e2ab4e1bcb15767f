import { useTranslations } from "next-intl";
import { parseTypedNumber } from "@/lib/i18n/typed-number";
import type { NumberRules } from "@/lib/study/fields";
import type { Reading } from "./use-draft";
import { useFormat } from "./use-format";

interface NumberText {
  write(value: number | undefined, rules: NumberRules): string;
  read(text: string, rules: NumberRules): Reading<number | undefined>;
}

/** Turns a number into the text of a field, and what was typed back into a number or a complaint. */
export function useNumberText(): NumberText {
  const t = useTranslations("common.number");
  const format = useFormat();
  const write: NumberText["write"] = (value, { percent }) =>
    value === undefined ? "" : format.exact(percent ? value * 100 : value);
  return {
    write,
    read(text, rules) {
      const { min = -Infinity, max = Infinity } = rules;
      const typed = parseTypedNumber(rules.percent ? text.replace(/[%٪]/, "") : text);
      if (typed === undefined) return rules.optional ? { value: undefined } : { error: t("required") };
      if (Number.isNaN(typed)) return { error: t("invalid") };
      const value = rules.percent ? Number((typed / 100).toPrecision(15)) : typed;
      if (rules.integer && !Number.isInteger(value)) return { error: t("integer") };
      if (rules.positive && value <= 0) return { error: t("positive") };
      if (value < min) return { error: t("min", { limit: write(min, rules) }) };
      if (value > max) return { error: t("max", { limit: write(max, rules) }) };
      return { value };
    },
  };
}
