"use client";

import { type KeyboardEvent, type ReactElement, type ReactNode, useId } from "react";
import { cn } from "./cn";
import { useDirection } from "./use-format";

interface TabsProps<Value extends string> {
  label: string;
  value: Value;
  tabs: readonly { value: Value; label: ReactNode }[];
  onChange(value: NoInfer<Value>): void;
  className?: string;
  listClassName?: string;
  panelClassName?: string;
  /** The panel of the chosen tab. */
  children: ReactNode;
}

export function Tabs<Value extends string>(props: TabsProps<Value>): ReactElement {
  const { label, value, tabs, onChange, className, listClassName, panelClassName, children } = props;
  const id = useId();
  const forward = useDirection() === "rtl" ? -1 : 1;
  const chosen = Math.max(
    0,
    tabs.findIndex((tab) => tab.value === value),
  );

  function handleKey(event: KeyboardEvent<HTMLElement>): void {
    const target = { ArrowRight: chosen + forward, ArrowLeft: chosen - forward, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + tabs.length) % tabs.length;
    onChange(tabs[index].value);
    document.getElementById(`${id}-${index}`)?.focus();
  }

  return (
    <div className={cn("flex min-h-0 min-w-0 flex-col", className)}>
      <div
        role="tablist"
        aria-label={label}
        onKeyDown={handleKey}
        className={cn("flex shrink-0 flex-wrap border-b print:hidden", listClassName)}
      >
        {tabs.map((tab, index) => (
          <button
            key={tab.value}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === chosen}
            aria-controls={`${id}-panel`}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => onChange(tab.value)}
            className="-mb-px flex h-9 items-center gap-1.5 border-b-2 border-transparent px-3 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-selected:border-brand aria-selected:text-brand-strong"
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div
        id={`${id}-panel`}
        role="tabpanel"
        aria-labelledby={`${id}-${chosen}`}
        tabIndex={0}
        className={cn("relative min-h-0 flex-1 pt-3 -outline-offset-2", panelClassName)}
      >
        {children}
      </div>
    </div>
  );
}
