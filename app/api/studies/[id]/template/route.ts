import * as z from "zod";
import { download } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { getStudy } from "@/lib/db/studies";
import { forExcel, writeCsv } from "@/lib/files/export/csv";
import { MEDIA_TYPES, TEMPLATE_FORMATS } from "@/lib/files/export/formats";
import { writeWorkbook } from "@/lib/files/export/xlsx";
import { templateRows } from "@/lib/files/import/templates";
import { IMPORT_TABLES } from "@/lib/files/import/types";

export const GET = route({
  role: "viewer",
  summary: "Download one of a study's tables, to fill in and import",
  query: z.object({ table: z.enum(IMPORT_TABLES), format: z.enum(TEMPLATE_FORMATS).default("xlsx") }),
  files: TEMPLATE_FORMATS.map((format) => MEDIA_TYPES[format]),
  handle: async ({ params, query: { table, format } }) => {
    const cells = templateRows(table, (await getStudy(params.id)).study);
    const content = format === "csv" ? forExcel(writeCsv(cells)) : await writeWorkbook([{ name: table, cells }]);
    return download(content, `${table}.${format}`, MEDIA_TYPES[format]);
  },
});
