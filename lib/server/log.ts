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
