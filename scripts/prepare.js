/** npm runs this after an install in a checkout, before `npm pack`, and in its clone when installing from git. */
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// For a global install from git, npm puts no dependencies in its clone.
if (!existsSync("node_modules/tsx")) {
  execSync("npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts", { stdio: "inherit" });
}
execSync("npm run --silent build", { stdio: "inherit" });
