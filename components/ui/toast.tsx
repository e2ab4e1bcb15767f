"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { usePathname } from "next/navigation";
import { createContext, type ReactElement, type ReactNode, use, useEffect, useMemo, useState } from "react";
import { Button, IconButton } from "./button";
import { cn } from "./cn";
import { useErrorText } from "./use-error-text";

const SHOWN_MS = 6000;
const MOST_SHOWN = 3;

interface Toast {
  id: number;
  message: string;
  isError?: boolean;
  onUndo?(): void;
}

interface Toaster {
  show(message: string, options?: Pick<Toast, "onUndo">): void;
  error(error: unknown): void;
}

const ToastContext = createContext<Toaster | null>(null);
let lastId = 0;

/** An error or an offer to undo stays until it is dismissed. */
const waits = ({ isError, onUndo }: Toast): boolean => Boolean(isError || onUndo);

export function useToast(): Toaster {
  const toaster = use(ToastContext);
  if (!toaster) throw new Error("useToast needs a ToastProvider");
  return toaster;
}

function ToastCard({ toast, onDismiss }: { toast: Toast; onDismiss(id: number): void }): ReactElement {
  const t = useTranslations("common");
  const { id, message, isError, onUndo } = toast;

  useEffect(() => {
    if (waits(toast)) return;
    const timer = setTimeout(() => onDismiss(toast.id), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast, onDismiss]);

  const onDark = "text-white outline-white hover:bg-white/15 hover:text-white";
  return (
    <div
      className={cn(
        "flex items-center gap-2 rounded-lg py-2 ps-4 pe-2 text-white shadow-float",
        isError ? "bg-danger" : "bg-night",
      )}
    >
      <p className="min-w-0 flex-1 wrap-break-word whitespace-pre-line">{message}</p>
      {onUndo && (
        <Button
          variant="ghost"
          size="sm"
          className={cn(onDark, "text-sm underline")}
          onClick={() => {
            onDismiss(id);
            onUndo();
          }}
        >
          {t("undo")}
        </Button>
      )}
      <IconButton icon={X} size="sm" label={t("dismiss")} className={onDark} onClick={() => onDismiss(id)} />
    </div>
  );
}

export function ToastProvider({ children }: { children: ReactNode }): ReactElement {
  const errorText = useErrorText();
  const [toasts, setToasts] = useState<Toast[]>([]);
  const pathname = usePathname();
  const [shownOn, setShownOn] = useState(pathname);
  // Those that wait for the reader belong to the page that raised them.
  if (shownOn !== pathname) {
    setShownOn(pathname);
    setToasts(toasts.filter((toast) => !waits(toast)));
  }
  const toaster = useMemo(() => {
    function add(toast: Omit<Toast, "id">): void {
      const id = ++lastId;
      setToasts((shown) => [...shown, { ...toast, id }].slice(-MOST_SHOWN));
    }
    return {
      show: (message: string, options?: Pick<Toast, "onUndo">) => add({ message, ...options }),
      error: (error: unknown) => add({ message: errorText(error), isError: true }),
      dismiss: (id: number) => setToasts((shown) => shown.filter((toast) => toast.id !== id)),
    };
  }, [errorText]);

  return (
    <ToastContext value={toaster}>
      {children}
      <div
        aria-live="polite"
        className="fixed inset-x-4 bottom-4 z-[3000] mx-auto flex max-w-md flex-col gap-2 print:hidden"
      >
        {toasts.map((toast) => (
          <ToastCard key={toast.id} toast={toast} onDismiss={toaster.dismiss} />
        ))}
      </div>
    </ToastContext>
  );
}
