"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { IconButton } from "./button";
import { cn } from "./cn";

const WIDTHS = { sm: "max-w-md", md: "max-w-2xl", lg: "max-w-5xl" };

interface DialogProps {
  open: boolean;
  onClose(): void;
  title: ReactNode;
  description?: ReactNode;
  footer?: ReactNode;
  /** Makes the body and the footer a form, which a `type="submit"` button or Enter sends. */
  onSubmit?(): void;
  size?: keyof typeof WIDTHS;
  children?: ReactNode;
}

function OpenDialog({
  onClose,
  title,
  description,
  footer,
  onSubmit,
  size = "sm",
  children,
}: DialogProps): ReactElement {
  const t = useTranslations("common");
  const titleId = useId();
  const ref = useRef<HTMLDialogElement>(null);
  const Body = onSubmit ? "form" : "div";

  // Closing it before it leaves the page hands the focus back to whatever opened it.
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={ref}
      aria-labelledby={titleId}
      onCancel={(event) => {
        // A file input's cancel event bubbles up to here.
        if (event.target !== ref.current) return;
        event.preventDefault();
        onClose();
      }}
      className={cn(
        "m-auto max-h-[90dvh] w-[calc(100%-2rem)] flex-col rounded-xl bg-surface text-start text-sm font-normal whitespace-normal text-ink shadow-float backdrop:bg-night/50 open:flex",
        WIDTHS[size],
      )}
    >
      <div className="ps-5 pe-12 pt-4 pb-2">
        <h2 id={titleId} className="text-base font-semibold">
          {title}
        </h2>
        {description && <p className="mt-1 text-muted">{description}</p>}
      </div>
      <Body
        className="flex min-h-0 flex-col"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className="relative min-h-0 overflow-y-auto px-5 pt-2 pb-5 empty:pb-0">{children}</div>
        {footer && (
          <div className="flex flex-wrap items-center justify-end gap-2 border-t bg-canvas px-5 py-3">{footer}</div>
        )}
      </Body>
      <IconButton icon={X} size="sm" label={t("close")} onClick={onClose} className="absolute end-3 top-3.5" />
    </dialog>
  );
}

/** A native modal dialog. Its content exists only while it is open. */
export function Dialog(props: DialogProps): ReactElement | null {
  return props.open ? <OpenDialog {...props} /> : null;
}
