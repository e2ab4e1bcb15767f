import type { RunKind } from "@/lib/api/schemas";
import { backtest, forecast } from "./forecast";
import type { Handler } from "./handler";

export const HANDLERS: Record<RunKind, Handler> = { forecast, backtest };
