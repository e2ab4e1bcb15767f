"use client";

import { CircleAlert, LoaderCircle } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { Alert } from "./alert";
import { Button } from "./button";
import { cn } from "./cn";
import { CENTRED } from "./empty-state";
import { useErrorText } from "./use-error-text";

export function LoadingState({ label, className }: { label?: string; className?: string }): ReactElement {
  const t = useTranslations("common");
  return (
    <div role="status" className={cn(CENTRED, "text-muted", className)}>
      <LoaderCircle aria-hidden className="size-6 animate-spin text-brand" />
      {label ?? t("loading")}
    </div>
  );
}

interface ErrorProps {
  error: unknown;
  title?: ReactNode;
  onRetry?(): void;
  className?: string;
}

/** Stands in for a view that could not load. */
export function ErrorState({ error, title, onRetry, className }: ErrorProps): ReactElement {
  const t = useTranslations("common");
  const errorText = useErrorText();
  return (
    <div role="alert" className={cn(CENTRED, className)}>
      <CircleAlert aria-hidden className="box-content size-6 shrink-0 rounded-full bg-danger-soft p-3 text-danger" />
      <h2 className="text-base font-semibold">{title ?? t("errorTitle")}</h2>
      <p className="max-w-xl whitespace-pre-line text-muted [unicode-bidi:plaintext]">{errorText(error)}</p>
      {onRetry && <Button onClick={() => onRetry()}>{t("retry")}</Button>}
    </div>
  );
}

/** Sits beside an action that failed; shows nothing while there is no error. */
export function ErrorAlert({ error, title, onRetry, className }: ErrorProps): ReactElement | null {
  const t = useTranslations("common");
  const errorText = useErrorText();
  if (!error || (Array.isArray(error) && error.length === 0)) return null;
  const retry = onRetry && (
    <Button size="sm" onClick={() => onRetry()}>
      {t("retry")}
    </Button>
  );
  return (
    <Alert tone="danger" title={title} actions={retry} className={className}>
      <p className="whitespace-pre-line [unicode-bidi:plaintext]">{errorText(error)}</p>
    </Alert>
  );
}
