import type { ReactElement } from "react";

export interface LegendEntry {
  label: string;
  /** `none` makes the entry a note. */
  color: string;
  mark?: keyof typeof MARKS;
}

const MARKS = {
  box: "M2 1h10v10h-10z",
  line: "M0 4.75h14v2.5h-14z",
  dash: "M0 5h5.5v2h-5.5zM8.5 5h5.5v2h-5.5z",
  dot: "M2 6a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
  triangle: "M7 0l6 11h-12z",
  diamond: "M7 0l6 6-6 6-6-6z",
  cross: "M5 0h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
};

/** An outline within 14 × 12 pixels. */
export function markPath(mark: LegendEntry["mark"] = "box"): string {
  return MARKS[mark];
}

export function Legend({ entries }: { entries: LegendEntry[] }): ReactElement {
  return (
    <ul className="flex flex-wrap justify-center gap-x-3 gap-y-0.5 text-xs text-muted">
      {entries.map(({ label, color, mark }, index) => (
        <li key={index} className="flex items-center gap-1">
          <svg width={14} height={12} className="shrink-0" aria-hidden>
            <path d={markPath(mark)} fill={color} />
          </svg>
          <bdi>{label}</bdi>
        </li>
      ))}
    </ul>
  );
}
