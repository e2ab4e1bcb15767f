import { group } from "d3-array";
import { minBy, partition, uniqBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useJoin } from "@/components/charts/use-join";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { useOptionText } from "@/components/plan/use-option-text";
import { useSummaryText } from "@/components/plan/use-summary-text";
import { Badge, type Tone, useFormat, useVocabulary } from "@/components/ui";
import { listDecisions } from "@/lib/summary/decisions";
import { totalIn } from "@/lib/summary/slice";
import { isInsurance } from "@/lib/summary/stakes";
import { costOf, isDecision, type Item, type Verb } from "@/lib/week/meeting/agenda";

const TONES: Record<Verb, Tone> = {
  order: "danger",
  open: "danger",
  standDown: "warning",
  await: "info",
  standBy: "info",
  keep: "neutral",
};

interface AgendaListProps {
  shown: ShownPlan;
  agenda: Item[];
  /** On paper, field hospitals and measures beyond so many are only counted. */
  most?: number;
}

/** A line for each field hospital and measure. Depots and waste sites, which only serve them, share lines. */
export function AgendaList({
  shown: { study, plan, summary },
  agenda,
  most = Infinity,
}: AgendaListProps): ReactElement {
  const t = useTranslations("week.today");
  const decisions = useTranslations("plan.decisions");
  const full = useTranslations("week.full");
  const optionText = useOptionText(study);
  const format = useFormat();
  const vocabulary = useVocabulary();
  const join = useJoin();
  const planText = usePlanText();
  const summaryText = useSummaryText();
  const money = (amount: number): string | false => amount > 0 && format.money(amount, study.currency);
  const [beds, services] = partition(agenda, ({ candidate }) => candidate.givesBeds);

  function whenText({ candidate, verb, period }: Item): string {
    const kind = candidate.kind === "measure" ? "measure" : "site";
    if (verb === "standBy" || period === undefined) return t(verb === "standBy" ? "unused" : "throughout");
    if (verb !== "standDown" && verb !== "keep")
      return t(`opens.${kind}`, { date: vocabulary.periodStart(period, study) });
    return period === 1
      ? t(`closesNow.${kind}`)
      : t(`closes.${kind}`, { date: vocabulary.periodEnd(period - 1, study) });
  }

  function detailsOf(item: Item): string {
    const { candidate, verb, period, stakes } = item;
    const moves = summary.moves.filter((move) => move.site === candidate.id && move.period === period);
    const moved = Math.round(totalIn({}, moves, ({ patients }) => patients));
    return join(
      whenText(item),
      money(stakes?.cost ?? 0),
      stakes?.use && decisions("patients", { count: Math.round(stakes.use.patients) }),
      stakes?.use && t("chance", { chance: format.percent(stakes.use.chance, 0) }),
      planText.postponed(stakes?.postponed),
      verb === "standDown" && moved > 0 && t("moved", { count: moved }),
    );
  }

  const row = (key: string, verb: Verb, name: string, details: string, note?: string): ReactElement => (
    <li key={key} className="py-1">
      <p>
        <Badge tone={TONES[verb]} className="py-0">
          {t(`verb.${verb}`)}
        </Badge>{" "}
        <bdi className="font-medium">{name}</bdi> {note && <span className="text-xs text-muted">{note}</span>}
        <span className="block text-xs text-muted">{details}</span>
      </p>
    </li>
  );
  const rest = beds.slice(most);
  const waiting = listDecisions(study, plan.open).filter(
    ({ candidate, action, urgency }) => urgency === "later" && action === "open" && candidate.givesBeds,
  );
  const next = minBy(waiting, ({ lastDay }) => lastDay);

  return (
    <>
      {!agenda.some(isDecision) && <p className="font-semibold">{t("nothing")}</p>}
      <ul className="divide-y empty:hidden">
        {beds.slice(0, most).map((item) => {
          const { candidate, verb, stakes } = item;
          const isSpare = isDecision(item) && stakes?.use && isInsurance(stakes.use);
          return row(
            `${verb} ${candidate.id}`,
            verb,
            candidate.name,
            detailsOf(item),
            join(isSpare && decisions("insurance")),
          );
        })}
        {rest.length > 0 && <li className="py-1">{join(t("more", { count: rest.length }), money(costOf(rest)))}</li>}
        {[...group(services, ({ verb }) => verb)].map(([verb, items]) => {
          const kinds = summaryText.openings(items.map(({ candidate }) => ({ candidate, periods: [], cost: 0 })));
          const ids = items.map(({ candidate }) => candidate.id);
          return row(verb, verb, kinds, summaryText.places(study, ids, 2), join(money(costOf(items))));
        })}
      </ul>
      {next && (
        <p className="text-xs">
          {t("later", {
            count: uniqBy(waiting, ({ candidate }) => candidate.id).length,
            name: optionText.nameOf(next.candidate),
            date: format.day(study, next.lastDay) ?? full("day", { day: next.lastDay + 1 }),
          })}
        </p>
      )}
    </>
  );
}
