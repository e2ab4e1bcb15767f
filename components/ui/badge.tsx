import { useTranslations } from "next-intl";
import type { ComponentProps, ReactElement } from "react";
import { cn } from "./cn";

export const TONES = {
  neutral: "bg-sunken text-muted",
  info: "bg-brand-soft text-brand-strong",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
  estimated: "bg-estimated-soft text-estimated",
};
export type Tone = keyof typeof TONES;

export function Badge({
  tone = "neutral",
  className,
  ...props
}: ComponentProps<"span"> & { tone?: Tone }): ReactElement {
  return (
    <span
      {...props}
      className={cn(
        "inline-flex shrink-0 items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium tracking-normal whitespace-nowrap [&>svg]:size-3",
        TONES[tone],
        className,
      )}
    />
  );
}

const MARK_TONES = {
  estimated: "estimated",
  assumed: "warning",
  synthetic: "warning",
  illustrative: "warning",
  notProved: "neutral",
  outOfDate: "danger",
} satisfies Record<string, Tone>;
export type MarkKind = keyof typeof MARK_TONES;

/** Says how far a figure can be trusted. */
export function Mark({ kind, className }: { kind: MarkKind; className?: string }): ReactElement {
  const t = useTranslations("common");
  return (
    <Badge tone={MARK_TONES[kind]} title={t(`markHelp.${kind}`)} className={className}>
      {t(`mark.${kind}`)}
    </Badge>
  );
}
