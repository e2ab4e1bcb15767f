import { group } from "d3-array";
import { partition, uniq } from "es-toolkit";
import { useTranslations } from "next-intl";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { own } from "@/lib/own";
import { same } from "@/lib/same";
import type { PlanHead } from "@/lib/api/schemas";
import { useFormat, useVocabulary } from "@/components/ui";
import type { Schedule } from "@/lib/model/result";
import { isStaged, listOpenings, spansOf } from "@/lib/summary/openings";
import { mustBeOpen } from "@/lib/study/site-timing";
import { type Gain, gainOver, stepTo } from "@/lib/summary/shortlist";
import type { Opening } from "@/lib/summary/types";
import { type Candidate, listCandidates } from "@/lib/study/candidates";
import type { Study } from "@/lib/study/schema";

export interface OptionText {
  /** "Iran Mall and Azadi Stadium from 9 Nov". It goes on to say what sets it apart from any of `rivals` of that name. */
  name(open: Schedule, rivals?: Pick<PlanHead, "open">[]): string;
  /** "Open Iran Mall from 9 Nov, and Azadi Stadium from 23 Nov." */
  action(open: Schedule): string;
  /** "Against carrying on as now, 4,100 more patients get a bed, at 560 USD each." */
  gain(plan: PlanHead, baseline: PlanHead): string;
  /** The same, against the next cheaper of the options. Empty for the cheapest. */
  step(plan: PlanHead, options: PlanHead[]): string;
  /** To stand in a sentence. */
  nameOf(candidate: Candidate): string;
  /** "from 9 Nov to 6 Dec" */
  when(periods: number[]): string;
}

const NAMES_IN_A_TITLE = 3;
const NAMES_IN_A_SENTENCE = 6;

/** Keeps a name's own direction inside a sentence. */
const isolated = (name: string): string => `\u2068${name}\u2069`;

/** Names a plan by the field hospitals and measures that it opens, and says what they buy. */
export function useOptionText(study: Study): OptionText {
  const t = useTranslations("plan.option");
  const root = useTranslations("plan");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const planText = usePlanText(study.currency);

  /** Those that open, and those that only stay open. One that closes and opens again is among both. */
  function bedsOf(open: Schedule): { openings: Opening[]; kept: Opening[] } {
    const all = listOpenings(study, open).filter(({ candidate }) => candidate.givesBeds);
    const part = (isKept: boolean): Opening[] =>
      all
        .map((opening) => ({
          ...opening,
          periods: opening.periods.filter(
            (period, at) => (opening.candidate.state === "open" && period === at + 1) === isKept,
          ),
        }))
        .filter(({ periods }) => periods.length > 0)
        .sort(
          (a, b) =>
            a.periods[0] - b.periods[0] || a.candidate.needs.length - b.candidate.needs.length || b.cost - a.cost,
        );
    return { openings: part(false), kept: part(true) };
  }

  /** A measure's name is often a phrase of its own. */
  const nameOf = ({ kind, name }: Candidate): string =>
    kind === "measure" ? t("quoted", { name: isolated(name) }) : isolated(name);

  /** More than `most` are counted. */
  function names(openings: Opening[], most: number): string {
    const all = openings.map(({ candidate }) => nameOf(candidate));
    if (all.length <= most) return format.list(all);
    const kinds = [...group(openings, ({ candidate }) => candidate.kind)];
    return format.list(kinds.map(([kind, { length: count }]) => root(`opens.${kind}`, { count })));
  }

  /** An end is named only if it comes before the horizon's. */
  function when(periods: number[]): string {
    const spans = spansOf([...new Set(periods)]).map(([first, last]) => {
      const dates = { first: vocabulary.periodStart(first, study), last: vocabulary.periodEnd(last, study) };
      return t(last === study.periods ? "from" : dates.first === dates.last ? "during" : "fromTo", dates);
    });
    return format.list(spans);
  }

  function whenAll(openings: Opening[]): string {
    const dates = when(openings.flatMap(({ periods }) => periods));
    return isStaged(openings) ? t("staged", { dates }) : dates;
  }

  function gainText(form: "gain" | "step", { patients, cost, costEach }: Gain, number = 0): string {
    const notMore = form === "gain" && cost > 0 ? "dearer" : patients < 0 ? "fewer" : "same";
    const kind = patients <= 0 ? notMore : costEach === undefined ? "free" : "more";
    const saving = format.money(Math.abs(cost), study.currency);
    return t(`${form}.${kind}`, { count: Math.abs(patients), cost: planText.price(costEach ?? 0), saving, number });
  }

  function toOpen(verb: "open" | "start", openings: Opening[]): string | false {
    if (openings.length > NAMES_IN_A_SENTENCE) {
      return t(verb, { steps: `${names(openings, NAMES_IN_A_SENTENCE)} ${whenAll(openings)}` });
    }
    const steps = [...group(openings, ({ periods }) => when(periods))].map(
      ([dates, some]) => `${names(some, Infinity)} ${dates}`,
    );
    return steps.length > 0 && t(verb, { steps: steps.join(t("separator")) });
  }

  function briefName(open: Schedule): string {
    const { openings, kept } = bedsOf(open);
    const named = (some: Opening[]): string => `${names(some, NAMES_IN_A_TITLE)} ${whenAll(some)}`;
    // Keeping one beyond its patients' stay is a choice too, and may buy more than what opens.
    const chosen = kept.filter(({ candidate, periods }) =>
      periods.some((period) => !mustBeOpen(study, candidate, period - 1)),
    );
    if (openings.length > 0) {
      const opened = named(openings);
      return chosen.length > 0 ? t("keeping", { opened, names: names(chosen, NAMES_IN_A_TITLE) }) : opened;
    }
    return chosen.length > 0 ? t("only", { names: named(chosen) }) : t("none");
  }

  /** The first candidate that the other plan treats otherwise, with its dates in this one. */
  function setApart(open: Schedule, other: Schedule): string[] {
    const differing = listCandidates(study).find(({ id }) => !same(own(open, id), own(other, id)));
    if (!differing) return [];
    const [name, periods] = [nameOf(differing), own(open, differing.id)];
    return [periods ? `${name} ${when(periods)}` : t("without", { name })];
  }

  return {
    name(open, rivals = []) {
      const name = briefName(open);
      const apart = uniq(rivals.flatMap((rival) => (briefName(rival.open) === name ? setApart(open, rival.open) : [])));
      return apart.length > 0 ? `${name} (${apart.join(t("separator"))})` : name;
    },
    action(open) {
      const { openings, kept } = bedsOf(open);
      const [measures, halls] = partition(openings, ({ candidate }) => candidate.kind === "measure");
      const keeping = [...group(kept, ({ periods }) => periods.length)].map(([last, some]) =>
        t(last === study.periods ? "keep" : "keepUntil", {
          names: names(some, NAMES_IN_A_TITLE),
          last: vocabulary.periodEnd(last, study),
        }),
      );
      return [toOpen("start", measures), toOpen("open", halls), openings.length === 0 && t("openNone"), ...keeping]
        .filter(Boolean)
        .join(" ");
    },
    nameOf,
    when,
    gain: (plan, baseline) => gainText("gain", gainOver(baseline, plan)),
    step(plan, options) {
      const step = stepTo(plan, options);
      return step ? gainText("step", step, options.indexOf(step.from) + 1) : "";
    },
  };
}
