import type { ReactElement, ReactNode } from "react";

export function Group({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-0.5 text-sm font-semibold">{title}</legend>
      <div className="grid grid-cols-2 gap-x-3 gap-y-1">{children}</div>
    </fieldset>
  );
}
