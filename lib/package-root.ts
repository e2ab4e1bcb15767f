import path from "node:path";

/** A path inside the installed package. The bin sets the root; tests and scripts run from it. */
export function packagePath(...parts: string[]): string {
  return path.join(process.env.SURGEPLAN_ROOT ?? process.cwd(), ...parts);
}
