import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useOptionText } from "@/components/plan/use-option-text";
import { useFormat } from "@/components/ui";
import { listCandidates } from "@/lib/study/candidates";
import type { Study } from "@/lib/study/schema";
import type { Changes } from "@/lib/week/schema";

/** A smaller change in the patients expected is none to speak of. */
const STEADY = 0.02;

/** How the outlook, the field hospitals and the measures differ from the plan that was followed into this week. */
export function WhatChanged({ study, changes }: { study: Study; changes: Changes }): ReactElement {
  const t = useTranslations("week.changed");
  const format = useFormat();
  const { nameOf, when } = useOptionText(study);
  const { before, after, sites } = changes;
  const growth = before.sharedDemand > 0 ? after.sharedDemand / before.sharedDemand - 1 : undefined;
  const lines = listCandidates(study).flatMap((candidate) => {
    const { id, givesBeds, state } = candidate;
    const site = sites.find((each) => each.id === id);
    if (!site || !givesBeds) return [];
    const values = { name: nameOf(candidate) };
    if (site.change === "dropped") return t(state === "open" ? "closesNow" : "dropped", values);
    const isUnbroken = state === "open" && site.after.every((period, at) => period === at + 1);
    if (!isUnbroken) return t(site.change, { ...values, when: when(site.after) });
    const date = format.periodEnd(study, site.after.length) ?? "";
    return t(site.after.length < study.periods ? "closes" : "stays", { ...values, date });
  });
  return (
    <section aria-label={t("label")} className="mt-auto border-t pt-1.5 text-xs">
      <h3 className="font-semibold">{t("title", { date: format.date(before.startDate!) })}</h3>
      <p>
        {growth !== undefined &&
          t(Math.abs(growth) < STEADY ? "steady" : growth > 0 ? "up" : "down", {
            share: format.percent(Math.abs(growth), 0),
          })}{" "}
        {lines.length === 0 ? t("same") : lines.join(" ")}
      </p>
    </section>
  );
}
