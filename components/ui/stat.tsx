import type { ReactElement, ReactNode } from "react";
import { cn } from "./cn";

const VALUE_TONES = { neutral: "", success: "text-success", warning: "text-warning", danger: "text-danger" };

interface StatProps {
  label: ReactNode;
  value: ReactNode;
  unit?: ReactNode;
  hint?: ReactNode;
  tone?: keyof typeof VALUE_TONES;
  className?: string;
}

export function Stat({ label, value, unit, hint, tone = "neutral", className }: StatProps): ReactElement {
  return (
    <dl className={cn("min-w-0", className)}>
      <dt className="text-xs text-muted">{label}</dt>
      <dd className="flex flex-wrap items-baseline gap-x-1">
        <span className={cn("text-xl font-semibold tracking-tight", VALUE_TONES[tone])}>{value}</span>{" "}
        {unit && <span className="text-xs text-muted">{unit}</span>}
      </dd>
      {hint && <dd className="text-xs text-muted">{hint}</dd>}
    </dl>
  );
}
