import type { ComponentProps, ReactElement, ReactNode } from "react";
import { cn } from "./cn";

interface CardProps extends Omit<ComponentProps<"section">, "title"> {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** No padding round the body: for a table or a map. */
  flush?: boolean;
  bodyClassName?: string;
}

export function Card({
  title,
  description,
  actions,
  flush,
  className,
  bodyClassName,
  children,
  ...props
}: CardProps): ReactElement {
  const hasHeader = Boolean(title || actions);
  return (
    <section
      {...props}
      className={cn("flex min-w-0 flex-col rounded-lg border bg-surface shadow-card print:shadow-none", className)}
    >
      {hasHeader && (
        <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 px-4 py-3">
          <div className="min-w-0 flex-1 basis-40 self-center">
            {title && <h2 className="text-sm font-semibold">{title}</h2>}
            {description && <p className="mt-0.5 text-xs text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      <div
        className={cn(
          "min-h-0 flex-1",
          flush ? "overflow-hidden rounded-b-lg print:overflow-visible" : "p-4",
          hasHeader ? "pt-0" : "rounded-t-lg",
          bodyClassName,
        )}
      >
        {children}
      </div>
    </section>
  );
}
