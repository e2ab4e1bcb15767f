/** Where things would stand some days on, by the study's state and the followed plan's decisions. The planner corrects this. */
import { clamp, range, sumBy } from "es-toolkit";
import { byId, own } from "@/lib/own";
import type { Budget, Candidate } from "@/lib/study/candidates";
import type { Hospital, Study } from "@/lib/study/schema";
import { type Decision, listDecisions } from "@/lib/summary/decisions";
import { daysBetween, shareBetween } from "./days";
import { sitesFollowed } from "./followed";

/** From one day to another, counted from the study's first. */
export type Span = [from: number, to: number];

export class SoFar {
  /** From the plan's first day to the study's. */
  private readonly offset: number;
  private readonly decisions: Decision[];

  constructor(
    private readonly study: Study,
    readonly days: number,
  ) {
    this.offset = study.followed ? daysBetween(study.followed, study) : 0;
    this.decisions = study.followed ? listDecisions(study, sitesFollowed(study)!) : [];
  }

  /** When it has been open. It stays as it is until the plan changes that, also past the plan's end. */
  spansOf({ id, state, leadDays }: Candidate): Span[] {
    const { followed } = this.study;
    const spans: Span[] = state === "open" ? [[0, this.days]] : [];
    const planned = (period: number): boolean =>
      (period === 0 ? followed!.wasOpen.includes(id) : own(followed!.open, id)?.includes(period)) ?? false;
    for (const period of range(1, (followed?.periods ?? 0) + 1)) {
      const start = (period - 1) * followed!.periodDays - this.offset;
      const [day, isOpen] = [planned(period) ? Math.max(start, leadDays) : start, spans.at(-1)?.[1] === this.days];
      if (start < 0 || day >= this.days || planned(period) === planned(period - 1) || planned(period) === isOpen)
        continue;
      if (isOpen) spans.at(-1)![1] = day;
      else spans.push([day, this.days]);
    }
    return spans.filter(([from, to]) => from < to);
  }

  /** The day on which the plan has had it ordered, if that has come. */
  orderDayOf({ id }: Candidate): number | undefined {
    const first = this.decisions.find(({ candidate, action }) => candidate.id === id && action === "open");
    const day = first?.urgency === "later" ? first.lastDay : 0;
    return first && day < this.days ? Math.floor(day) : undefined;
  }

  /** The expected spending on everything but candidates. Beyond the plan's end, its last period holds. */
  supplies(budget: Budget): number {
    const { followed } = this.study;
    const amounts = followed?.supplies?.[budget];
    if (!amounts) return 0;
    const to = this.offset + this.days;
    return sumBy(
      range(Math.max(0, Math.ceil(to / followed.periodDays))),
      (t) => shareBetween(followed, t, this.offset, to) * amounts[Math.min(t, amounts.length - 1)],
    );
  }

  /** The expected stock and waste, which change evenly through a period. */
  storesAt(h: Hospital): Required<Pick<Hospital, "stock" | "wasteLeft">> {
    const { followed, medicines } = this.study;
    if (!followed?.stock) return { stock: h.stock ?? {}, wasteLeft: h.wasteLeft ?? 0 };
    const passed = clamp((this.offset + this.days) / followed.periodDays, 0, followed.periods);
    const [t, part] = [Math.floor(passed), passed % 1];
    const now = (first = 0, atEnds: number[] = []): number =>
      Math.floor((1 - part) * (t === 0 ? first : (atEnds[t - 1] ?? 0)) + part * (atEnds[t] ?? 0));
    return {
      stock: byId(medicines, ({ id }) => now(own(h.stock, id), own(own(followed.stock, h.id), id))),
      wasteLeft: now(h.wasteLeft, own(followed.wasteLeft, h.id)),
    };
  }
}
