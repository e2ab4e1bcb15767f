/** `npm run openapi` writes docs/openapi.json from the routes' declarations. */
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { packagePath } from "@/lib/package-root";
import { openApiDocument } from "./document";

const filepath = packagePath("docs/openapi.json");
const text = JSON.stringify(await openApiDocument());
writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
