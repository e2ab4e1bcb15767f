/** Reaches the fields of a kind wherever they are declared, so that a new one is not forgotten. */
import { mapValues } from "es-toolkit";
import { type Field, fieldsOfList, ITEM_LISTS } from "../fields";
import type { Study } from "../schema";

/** Changes each value that an item has, in every list of items. `change` gives a value back to leave it as it is. */
export function mapItemValues(study: Study, change: (value: unknown, field: Field) => unknown): Study {
  const lists = ITEM_LISTS.flatMap((list) => {
    const fields = fieldsOfList(list);
    const items: Record<string, unknown>[] | undefined = study[list];
    const changed = items?.map((item) =>
      mapValues(item, (value, name) => (value !== undefined && fields[name] ? change(value, fields[name]) : value)),
    );
    return changed ? [[list, changed]] : [];
  });
  return { ...study, ...Object.fromEntries(lists) };
}
