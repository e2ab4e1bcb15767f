/** Writes examples/tehran.json from the tables under examples/tehran. Run it with `npx tsx scripts/make-example.ts`. */
import { writeFileSync } from "node:fs";
import { packagePath } from "@/lib/package-root";
import { exampleFileText } from "./example/study";

writeFileSync(packagePath("examples", "tehran.json"), exampleFileText());
