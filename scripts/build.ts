/** Builds all that `surgeplan` needs. The slow part, the pages, is skipped when their sources have not changed. */
import "./bundle";
import { buildPages } from "./support/steps";

if (!process.exitCode) buildPages();
