import { Children, type ReactElement, type ReactNode, startTransition, useEffect, useState } from "react";
import { flushSync } from "react-dom";

/** Draws its children one after another, since a country's would hold the page up together. Printing draws them all. */
export function InTurn({ children, className }: { children: ReactNode; className: string }): ReactElement {
  const all = Children.toArray(children);
  const [drawn, setDrawn] = useState(0);
  const isWhole = drawn >= all.length;
  useEffect(() => {
    if (isWhole) return;
    startTransition(() => setDrawn((count) => count + 1));
    const drawAll = (): void => flushSync(() => setDrawn(Infinity));
    addEventListener("beforeprint", drawAll);
    return () => removeEventListener("beforeprint", drawAll);
  }, [drawn, isWhole]);
  return (
    <div aria-busy={!isWhole} className={className}>
      {all.slice(0, drawn)}
    </div>
  );
}
