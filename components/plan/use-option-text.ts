import { group } from "d3-array";
import { useTranslations } from "next-intl";
import type { RatedPlan } from "@/components/hooks";
import { useFormat, useVocabulary } from "@/components/ui";
import type { Schedule } from "@/lib/planning/result";
import { listOpenings, spansOf } from "@/lib/planning/summary/openings";
import { choosesFieldHospital } from "@/lib/planning/summary/options";
import { gainOver } from "@/lib/planning/summary/shortlist";
import type { Opening } from "@/lib/planning/summary/types";
import type { Digest } from "@/lib/planning/summary/digest";
import type { Study } from "@/lib/study/schema";

export interface OptionText {
  /** "Iran Mall and Azadi Stadium from 9 Nov" */
  name(open: Schedule): string;
  /** "Open Iran Mall from 9 Nov, and Azadi Stadium from 23 Nov." */
  action(open: Schedule): string;
  /** "4,100 more patients get a bed than with no field hospital, at 560 USD each." */
  gain(digest: Digest, yardstick: RatedPlan): string;
  /** The same, for a list whose heading names the yardstick. */
  briefGain(digest: Digest, yardstick: RatedPlan): string;
  /** "with no field hospital" */
  against(yardstick: RatedPlan): string;
}

const NAMES_IN_A_TITLE = 3;
const NAMES_IN_A_SENTENCE = 6;

/** Keeps a name's own direction inside a sentence. */
const isolated = (name: string): string => `\u2068${name}\u2069`;

/** Names a plan by the field hospitals that it opens, and says what they buy. */
export function useOptionText(study: Study): OptionText {
  const t = useTranslations("plan.option");
  const format = useFormat();
  const vocabulary = useVocabulary();

  const fieldHospitals = (open: Schedule): Opening[] =>
    listOpenings(study, open)
      .filter(({ site }) => site.kind === "temporaryHospital")
      .sort((a, b) => Math.min(...a.periods) - Math.min(...b.periods) || b.cost - a.cost);

  function names(openings: Opening[], most: number): string {
    const all = openings.map(({ site }) => isolated(site.name));
    return format.list(
      all.length > most ? [...all.slice(0, most - 1), t("more", { count: all.length - most + 1 })] : all,
    );
  }

  /** An end is named only if it comes before the horizon's. */
  function when(periods: number[]): string {
    const spans = spansOf([...new Set(periods)]).map(([first, last]) => {
      const dates = { first: vocabulary.periodStart(first, study), last: vocabulary.periodEnd(last, study) };
      return t(last === study.periods ? "from" : dates.first === dates.last ? "during" : "fromTo", dates);
    });
    return format.list(spans);
  }

  const against: OptionText["against"] = ({ open }) =>
    t(choosesFieldHospital(study, open) ? "against.cheapest" : "against.none");

  function gainIn(form: "gain" | "briefGain", digest: Digest, yardstick: RatedPlan): string {
    const { patients, costEach } = gainOver(yardstick.digest, digest);
    const kind = patients === 0 ? "same" : patients < 0 ? "fewer" : costEach === undefined ? "free" : "more";
    const cost = [format.number(costEach ?? 0), study.currency && isolated(study.currency)].filter(Boolean).join(" ");
    return t(`${form}.${kind}`, { count: Math.abs(patients), cost, against: against(yardstick) });
  }

  return {
    name(open) {
      const openings = fieldHospitals(open);
      if (openings.length === 0) return t("none");
      return `${names(openings, NAMES_IN_A_TITLE)} ${when(openings.flatMap(({ periods }) => periods))}`;
    },
    action(open) {
      const openings = fieldHospitals(open);
      if (openings.length === 0) return t("openNone");
      if (openings.length > NAMES_IN_A_SENTENCE) {
        const periods = openings.flatMap((opening) => opening.periods);
        return t("open", { steps: `${t("count", { count: openings.length })} ${when(periods)}` });
      }
      const steps = [...group(openings, ({ periods }) => when(periods))].map(
        ([dates, some]) => `${names(some, Infinity)} ${dates}`,
      );
      return t("open", { steps: steps.join(t("separator")) });
    },
    gain: (digest, yardstick) => gainIn("gain", digest, yardstick),
    briefGain: (digest, yardstick) => gainIn("briefGain", digest, yardstick),
    against,
  };
}
