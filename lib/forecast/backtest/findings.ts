/** A backtest in plain sentences. Safe to import in the browser. */
import type { Notice } from "@/lib/errors";
import { type Backtest, type Contender, type Method, METHODS } from "../schema";

/** A difference in score smaller than this is not worth a claim. */
const CLEAR_DIFFERENCE = 0.02;
const FEW_ORIGINS = 8;

const percent = (fraction: number): number => Math.round(fraction * 100);
const say = (key: string, values: Record<string, number>, message: string): Notice => ({
  code: `forecast.findings.${key}`,
  values,
  message,
});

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
  if (relativeWis === null) return [say("flat", {}, "Admissions never changed, so there is nothing to beat.")];
  const [days, share] = [backtest.periodDays, percent(relativeWis)];
  const reach = periodsOfSkill(backtest, method) * days;
  const first = say(
    "first",
    { days, share },
    `Over the first ${days} days, the forecast has ${share}% of the error of assuming no change.`,
  );
  if (reach === 0) return [say("never", {}, "On this history the forecast does not beat assuming no change."), first];
  if (reach === horizons.length * days) {
    return [
      say("always", { days: reach }, `The forecast beats assuming no change for all ${reach} days tried.`),
      first,
    ];
  }
  return [
    say("upTo", { days: reach }, `The forecast beats assuming no change up to ${reach} days ahead, and no further.`),
    first,
  ];
}

function networksAdd(backtest: Backtest): Notice {
  const [full, simple] = [resultOf(backtest, "calibrated")!.overall.wis, resultOf(backtest, "simple")!.overall.wis];
  if (full === simple) return say("networksUnused", {}, "The history was too short or too thin to try the networks.");
  const gain = 1 - full / simple;
  const share = percent(Math.abs(gain));
  if (Math.abs(gain) < CLEAR_DIFFERENCE) {
    return say("networksEven", {}, "The networks add nothing clear: the simple trends alone do as well.");
  }
  return gain > 0
    ? say("networksHelp", { share }, `The networks cut the error of the simple trends alone by ${share}%.`)
    : say(
        "networksHarm",
        { share },
        `The networks do not help here: they add ${share}% to the error of the simple trends alone.`,
      );
}

function bothMethods(backtest: Backtest): Notice[] {
  const [calibrated, published] = METHODS.map((method) => resultOf(backtest, method)?.overall.relativeWis);
  if (!calibrated || !published) return [];
  const values = { calibrated: percent(calibrated), published: percent(published) };
  const message = `Over all periods, the calibrated method has ${values.calibrated}% of that error and the published one ${values.published}%.`;
  return [say("both", values, message)];
}

/** The verdict on a method comes first. One that the history was too short for gives way to the default. */
export function findings(backtest: Backtest, asked: Method): Notice[] {
  const method = resultOf(backtest, asked) ? asked : "calibrated";
  const share = percent(resultOf(backtest, method)!.overall.coverage95);
  const count = backtest.origins.length;
  return [
    ...skill(backtest, method),
    ...(method === asked
      ? []
      : [
          say(
            "standIn",
            {},
            "The history is too short to try the published method, so this is about the calibrated one.",
          ),
        ]),
    ...bothMethods(backtest),
    say("held", { share }, `The forecast's 95% range held the outcome ${share}% of the time.`),
    ...(method === "calibrated" ? [networksAdd(backtest)] : []),
    ...(count < FEW_ORIGINS
      ? [
          say(
            "few",
            { count },
            `These figures are rough: forecasts from only ${count} of the past days could be tried.`,
          ),
        ]
      : []),
  ];
}
