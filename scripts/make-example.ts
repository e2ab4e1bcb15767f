/** Writes the example's files from the tables under examples/tehran. Run it with `npx tsx scripts/make-example.ts`. */
import { writeFileSync } from "node:fs";
import { packagePath } from "@/lib/package-root";
import { nextWeekFiles } from "./example/next-week";
import { exampleFileText } from "./example/study";

writeFileSync(packagePath("examples", "tehran.json"), exampleFileText());
for (const [name, text] of Object.entries(nextWeekFiles()))
  writeFileSync(packagePath("examples", "next-week", name), text);
