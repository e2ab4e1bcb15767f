"use client";

import { type ReactNode, useDeferredValue } from "react";

/** For what is slow to draw: it follows a change once the rest of the page has. */
export function Deferred({ children }: { children: ReactNode }): ReactNode {
  return useDeferredValue(children);
}
