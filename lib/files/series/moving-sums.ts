/** A figure for "the last 7 days" that is given every day counts each patient seven times. */
import { WEEK } from "@/lib/days";
import type { Notice } from "@/lib/errors";
import { hasWord, wordsOf } from "../names";
import { notice, Question } from "../notices";
import { headingOf, type Table } from "../formats/table/cells";
import { commonLabels } from "../formats/table/rows";
import type { Group } from "./groups";
import type { AdmissionsOptions } from "./options";
import { saysAdmissions, saysAverage } from "./words";

/** Not an age, as in "0-28 days", nor a delay, as in "within 14 days". */
const DAYS =
  /(?<!(?:\d|within|after|over|under|than|to) )\b(\d\d?) (?:d|t|j|days?|tages?|jours|dias|giorni|روزه?)(?: |$)/;
const saysWeekly = hasWord("weekly|last week|past week|seven day|seven days|هفتگی");
const saysMoving = hasWord("rolling|moving|متحرک");
const saysMovingAverage = hasWord("ma|sma");
const saysSum = hasWord("sum|total|rate|جمع|مجموع");

/** How many days a heading says that each figure adds up. */
function windowOf(text: string): number | undefined {
  if (saysMovingAverage(text)) return undefined;
  const isMovingSum = saysMoving(text) && saysSum(text);
  if (saysAverage(text) && (!isMovingSum || saysAverage(text.replace(/rolling/i, "")))) return undefined;
  const days = DAYS.exec(wordsOf(text).join(" "))?.[1];
  return days ? Number(days) : isMovingSum || saysWeekly(text) ? WEEK : undefined;
}

/** What a column's values are multiplied by, so that rows `step` days apart count each patient once. */
export function movingSumFactor(
  table: Table,
  [{ rows }]: Group[],
  column: number,
  step: number,
  { movingSum, cumulative, gaps }: AdmissionsOptions,
  notes: Notice[],
): number {
  const series = table.columns[column];
  if (movingSum !== undefined) {
    if (movingSum > step) notes.push(notice("movingSumDivided", { series, days: movingSum }));
    return Math.min(1, step / movingSum);
  }
  if (cumulative || gaps === "backlog" || rows.length < 2) return 1;
  for (const text of [headingOf(table, series).trim(), ...commonLabels(rows).filter(saysAdmissions)]) {
    const days = windowOf(text) ?? 0;
    if (days <= step) continue;
    throw new Question("movingSum", [String(days), "1"], notice("askMovingSum", { text, days }, { file: table.file }), {
      flags: `--moving-sum ${days} if it does, or --moving-sum 1 to read the figures as they are`,
      answers: [{ movingSum: days }, { movingSum: 1 }],
    });
  }
  return 1;
}
