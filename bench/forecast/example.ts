import { readFileSync } from "node:fs";
import { forecastInput } from "@/lib/forecast/scenarios";
import { packagePath } from "@/lib/package-root";
import { parseStudy } from "@/lib/study/parse";

export const EXAMPLE_FILE = packagePath("examples/tehran.json");

export const example = forecastInput(parseStudy(JSON.parse(readFileSync(EXAMPLE_FILE, "utf8"))));
