export { writeCsv } from "@/lib/csv";

/** Excel reads a CSV file as UTF-8 only if it starts with the mark. */
export const forExcel = (csv: string): string => `\ufeff${csv}`;
