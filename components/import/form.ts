import type { Option } from "@/components/ui";
import type { ColumnInfo, ImportOptions, Preview } from "@/lib/files/import/types";
import type { Study } from "@/lib/study/schema";

/** What each part of the import form works with. */
export interface FormProps {
  study: Study;
  preview: Preview;
  options: ImportOptions;
  onChange(changes: ImportOptions): void;
}

/** The file's columns for a select, after an entry for none. */
export function columnOptions(columns: ColumnInfo[], none: string): Option[] {
  return [{ value: "", label: none }, ...columns.map(({ name }) => ({ value: name, label: name }))];
}
