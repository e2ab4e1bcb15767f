import { readFile } from "node:fs/promises";
import { found } from "@/lib/db/errors";
import { MEDIA_TYPES } from "@/lib/files/export/formats";
import { download } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { packagePath } from "@/lib/package-root";

const FILES = ["admissions.csv", "census.csv"];

export const GET = route({
  role: "viewer",
  summary: "Download a file of the example's next week: admissions.csv or census.csv",
  files: [MEDIA_TYPES.csv],
  async handle({ params }) {
    const name = found(FILES.find((file) => file === params.name) ?? null);
    return download(await readFile(packagePath("examples/next-week", name)), name, MEDIA_TYPES.csv);
  },
});
