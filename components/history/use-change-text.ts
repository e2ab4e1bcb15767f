import { useLocale, useTranslations } from "next-intl";
import { useFields, useFormat, useVocabulary, withLocalName } from "@/components/ui";
import type { Change } from "@/lib/api/schemas";
import { withoutTail } from "@/lib/i18n/format";
import { own } from "@/lib/own";
import { isNumberField, NUMBER_FIELDS, type NumberField, type NumberFieldName } from "@/lib/study/fields";
import type { Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";

type Place = Partial<Pick<Change, "section" | "item" | "field">>;

export interface ChangeText {
  /** From the widest part to the narrowest, as in Hospitals, Sina, Beds. */
  place(place: Place): string[];
  value(place: Place, value: unknown): string;
  /** For a line of the ledger or a decision of the followed plan. */
  sentence(change: Change): string | undefined;
}

/** Names a place in a study, and its values with their units, as the Data page does. */
export function useChangeText(study?: Study): ChangeText {
  const t = useTranslations("history");
  const root = useTranslations();
  const fields = useFields(study?.currency);
  const format = useFormat();
  const vocabulary = useVocabulary();
  const locale = useLocale();
  const places = study ? [...study.districts, ...listSites(study), ...(study.measures ?? [])] : [];

  function itemName(section: string | undefined, item: string): string {
    if (section === "severities") return vocabulary.severity(item);
    if (section === "scenarios") return vocabulary.scenario({ id: item });
    if (section === "medicines") return vocabulary.medicine(item);
    if (section === "resources") return vocabulary.resource(item);
    return withLocalName(places.find(({ name }) => name === item) ?? { name: item }, locale).name ?? item;
  }

  const fieldName = (field: string): string => (field.split(".")[0] === "adds" ? t("adds") : fields.label(field));

  /** What leaving the field out means. */
  function blank(name: string): string {
    if (name === "status") return root("common.status.auto");
    return own<NumberField>(NUMBER_FIELDS, name)?.limit ? root("common.noLimit") : t("noValue");
  }

  function number(name: string, value: number): string {
    const field = own<NumberField>(NUMBER_FIELDS, name);
    if (field?.percent) return format.percent(value, 2);
    return [format.exact(withoutTail(value)), field && fields.unit(name as NumberFieldName, value)].join(" ").trim();
  }

  function sentence({ type, section, item = "", field, after }: Change): string | undefined {
    if (!field) return undefined;
    if (section === "ledger") {
      const [first, last] = item.split("/").map(format.date);
      return t(`ledger.${type}`, { budget: field, money: format.money(Number(after), study?.currency), first, last });
    }
    if (section !== "followed") return undefined;
    const from =
      typeof after === "number" ? root("common.periodInText", { period: after }) : format.date(String(after));
    return t(`followed.${field}`, { name: itemName(section, item), from });
  }

  return {
    sentence,
    place: ({ section, item, field }) =>
      [section && fields.section(section), item && itemName(section, item), field && fieldName(field)].filter(
        (part): part is string => Boolean(part),
      ),
    value({ section = "", field = section }, value) {
      const name = isNumberField(field) ? field : field.split(".")[0];
      if (value === null || value === undefined) return blank(name);
      if (typeof value === "number") return number(name, value);
      if (Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === "number"))
        return format.list(value.map((each) => number(name, each)));
      if (typeof value === "boolean") return root(value ? "common.yes" : "common.no");
      if (name === "startDate" || name === "orderedOn") return format.date(String(value));
      return typeof value === "string" ? fields.option(name, value) : t("severalValues");
    },
  };
}
