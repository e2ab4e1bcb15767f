import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui";

interface SectionProps {
  title: string;
  /** Keeps it on one sheet of paper. */
  whole?: boolean;
  children: ReactNode;
}

export function Section({ title, whole, children }: SectionProps): ReactElement {
  return (
    <section className={cn("space-y-2.5", whole && "break-inside-avoid")}>
      <h2 className="border-b border-brand pb-1 text-base font-semibold text-brand-strong">{title}</h2>
      {children}
    </section>
  );
}

export function Subsection({ title, whole = true, children }: SectionProps): ReactElement {
  return (
    <div className={cn("space-y-1.5 pt-1", whole && "break-inside-avoid")}>
      <h3 className="font-semibold">{title}</h3>
      {children}
    </div>
  );
}

export function Bullets({ items }: { items: ReactNode[] }): ReactElement {
  return (
    <ul className="list-disc space-y-1 ps-5">
      {items.filter(Boolean).map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}
