/** `npm run bench [-- NAME…]` runs the suites in bench/suites/, or those whose names start with a NAME. */
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import path from "node:path";

const folder = path.join(import.meta.dirname, "suites");
const suites = readdirSync(folder).map((file) => path.basename(file, ".ts"));
const asked = process.argv.slice(2);
const chosen = asked.length ? asked.flatMap((name) => suites.filter((suite) => suite.startsWith(name))) : suites;

if (chosen.length === 0) {
  console.error(`No such suite. There are: ${suites.join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
// The threads are bundled first. Then each suite has a process, so that its peak memory is not another's.
const bundle = path.join(import.meta.dirname, "../scripts/bundle.ts");
for (const script of [bundle, ...chosen.map((suite) => path.join(folder, `${suite}.ts`))]) {
  execFileSync(process.execPath, ["--import", "tsx", script], { stdio: "inherit" });
}
