import { format, stripVTControlCharacters } from "node:util";
import pino from "pino";
import { serverSettings } from "./config";

/** One JSON object a line on standard output. Written at once, so that a crash loses none. */
export const log = pino(
  {
    level: serverSettings().logLevel,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  pino.destination({ sync: true }),
);

/** Next and other libraries write to the console, which would put plain text among the JSON lines. */
export function logConsole(): void {
  const levels = { log: "debug", info: "debug", warn: "warn", error: "error" } as const;
  for (const [method, level] of Object.entries(levels)) {
    console[method as keyof typeof levels] = (...parts) => log[level](stripVTControlCharacters(format(...parts)));
  }
}
