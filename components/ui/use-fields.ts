import { useTranslations } from "next-intl";
import { useMemo } from "react";
import { NUMBER_FIELDS, type NumberField, type NumberFieldName, type NumberRules } from "@/lib/study/fields";
import { useVocabulary } from "./use-vocabulary";

interface NumberInput extends Omit<NumberRules, "optional"> {
  label: string;
  unit?: string;
  placeholder?: string;
}

export interface Fields {
  /** Takes a field's name, or a path into one such as `supply.naproxen`. An unknown field keeps its name. */
  label(path: string): string;
  help(name: string): string | undefined;
  unit(name: NumberFieldName): string | undefined;
  /** The label, unit and bounds, ready to spread on a `<NumberField>`. */
  input(name: NumberFieldName): NumberInput;
}

/** The field dictionary in the reader's language, with the study's currency in its units. */
export function useFields(currency?: string): Fields {
  const t = useTranslations("fields");
  const common = useTranslations("common");
  const vocabulary = useVocabulary();
  return useMemo(() => {
    function label(path: string): string {
      if (t.has(`${path}.label`)) return t(`${path}.label`);
      const [name, ...rest] = path.split(".");
      if (!t.has(`${name}.labelFor`)) return path;
      const itemName = name === "bedLimits" ? vocabulary.severity : vocabulary.medicine;
      return t(`${name}.labelFor`, { item: itemName(rest.join(".")) });
    }
    function unit(name: NumberFieldName): string | undefined {
      const field: NumberField = NUMBER_FIELDS[name];
      return field.unit && t(`units.${field.unit}`, { currency: currency || common("units.money") });
    }
    return {
      label,
      unit,
      help: (name) => (t.has(`${name}.help`) ? t(`${name}.help`) : undefined),
      input(name) {
        const { optional, limit, ...rules }: NumberField = NUMBER_FIELDS[name];
        return { ...rules, label: label(name), unit: unit(name), placeholder: limit ? common("noLimit") : undefined };
      },
    };
  }, [t, common, vocabulary, currency]);
}
