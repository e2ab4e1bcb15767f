import type { ReactElement, ReactNode } from "react";
import { cn } from "./cn";

interface PageProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** The frame of a page that scrolls. A page built round a map fills `<main>` by itself. */
export function Page({ title, description, actions, className, children }: PageProps): ReactElement {
  return (
    <div className={cn("mx-auto flex w-full max-w-[1440px] flex-col gap-4 px-4 py-4 sm:px-6 print:p-0", className)}>
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <div className="min-w-0 flex-1 basis-64">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-0.5 text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
      </div>
      {children}
    </div>
  );
}
