import type { RunKind } from "@/lib/api/schemas";
import { analysis } from "./analysis";
import { backtest, forecast } from "./forecast";
import type { Handler } from "./handler";
import { replay } from "./replay";
import { solve } from "./solve";

export const HANDLERS: Record<RunKind, Handler> = { forecast, backtest, analysis, solve, replay };
