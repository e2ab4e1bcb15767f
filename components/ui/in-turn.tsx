"use client";

import {
  Children,
  createContext,
  type ReactElement,
  type ReactNode,
  startTransition,
  use,
  useEffect,
  useState,
} from "react";
import { flushSync } from "react-dom";

const Printing = createContext(false);

/** Draws its children one after another, where together they would hold the page up. Printing draws them all. */
export function InTurn({ children, className }: { children: ReactNode; className: string }): ReactElement {
  const all = Children.toArray(children);
  const [turns, setTurns] = useState(1);
  const drawn = use(Printing) ? Infinity : turns;
  const isWhole = drawn >= all.length;
  useEffect(() => {
    if (isWhole) return;
    startTransition(() => setTurns((count) => count + 1));
    const drawAll = (): void => flushSync(() => setTurns(Infinity));
    addEventListener("beforeprint", drawAll);
    return () => removeEventListener("beforeprint", drawAll);
  }, [drawn, isWhole]);
  return (
    <div aria-busy={!isWhole} className={className}>
      <Printing value={drawn === Infinity}>{all.slice(0, drawn)}</Printing>
    </div>
  );
}
