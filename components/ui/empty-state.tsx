import { Inbox, type LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { cn } from "./cn";

export const CENTRED = "flex flex-1 flex-col items-center justify-center gap-2 px-6 py-10 text-center";

interface EmptyStateProps {
  icon?: LucideIcon;
  title: ReactNode;
  action?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon = Inbox, title, action, className, children }: EmptyStateProps): ReactElement {
  return (
    <div className={cn(CENTRED, className)}>
      <Icon aria-hidden className="box-content size-6 shrink-0 rounded-full bg-brand-soft p-3 text-brand" />
      <h2 className="text-base font-semibold">{title}</h2>
      {children && <div className="max-w-md text-muted">{children}</div>}
      {action && <div className="mt-2 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
