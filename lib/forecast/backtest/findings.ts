/** A backtest in plain sentences. Safe to import in the browser. */
import type { Notice } from "@/lib/errors";
import { type Backtest, type Contender, type Method, METHODS } from "../schema";
import { finding } from "../words";

/** A difference in score smaller than this is not worth a claim. */
const CLEAR_DIFFERENCE = 0.02;
const FEW_ORIGINS = 8;

const percent = (fraction: number): number => Math.round(fraction * 100);

export function resultOf({ results }: Backtest, method: Contender): Backtest["results"][number] | undefined {
  return results.find((result) => result.method === method);
}

/** How many periods ahead, without a break, the method clearly beats "no change". */
function periodsOfSkill(backtest: Backtest, method: Contender): number {
  const horizons = resultOf(backtest, method)?.horizons ?? [];
  const lost = horizons.findIndex(({ relativeWis }) => relativeWis === null || relativeWis > 1 - CLEAR_DIFFERENCE);
  return lost < 0 ? horizons.length : lost;
}

function skill(backtest: Backtest, method: Contender): Notice[] {
  const { horizons } = resultOf(backtest, method)!;
  const { relativeWis } = horizons[0];
  if (relativeWis === null) return [finding("flat")];
  const [days, share] = [backtest.periodDays, percent(relativeWis)];
  const reach = periodsOfSkill(backtest, method) * days;
  const first = finding("first", { days, share });
  if (reach === 0) return [finding("never"), first];
  if (reach === horizons.length * days) {
    return [finding("always", { days: reach }), first];
  }
  return [finding("upTo", { days: reach }), first];
}

function networksAdd(backtest: Backtest): Notice {
  const [full, simple] = [resultOf(backtest, "calibrated")!.overall.wis, resultOf(backtest, "simple")!.overall.wis];
  if (full === simple) return finding("networksUnused");
  const gain = 1 - full / simple;
  const share = percent(Math.abs(gain));
  if (Math.abs(gain) < CLEAR_DIFFERENCE) {
    return finding("networksEven");
  }
  return gain > 0 ? finding("networksHelp", { share }) : finding("networksHarm", { share });
}

function bothMethods(backtest: Backtest): Notice[] {
  const [calibrated, published] = METHODS.map((method) => resultOf(backtest, method)?.overall.relativeWis);
  if (!calibrated || !published) return [];
  return [finding("both", { calibrated: percent(calibrated), published: percent(published) })];
}

/** The verdict on a method comes first. One that the history was too short for gives way to the default. */
export function findings(backtest: Backtest, asked: Method): Notice[] {
  const method = resultOf(backtest, asked) ? asked : "calibrated";
  const share = percent(resultOf(backtest, method)!.overall.coverage95);
  const count = backtest.origins.length;
  return [
    ...skill(backtest, method),
    ...(method === asked ? [] : [finding("standIn")]),
    ...bothMethods(backtest),
    finding("held", { share }),
    ...(method === "calibrated" ? [networksAdd(backtest)] : []),
    ...(count < FEW_ORIGINS ? [finding("few", { count })] : []),
  ];
}
