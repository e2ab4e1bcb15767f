"use client";

import { createContext, useContext, type ReactNode } from "react";

export interface TileSource {
  url?: string;
  attribution?: string;
}

const TileSourceContext = createContext<TileSource>({});

/** Hands the server's run-time tile settings to every map. Without a `url`, maps ask no host for anything. */
export function TileSourceProvider({ children, ...source }: TileSource & { children: ReactNode }): ReactNode {
  return <TileSourceContext value={source}>{children}</TileSourceContext>;
}

export function useTileSource(): TileSource {
  return useContext(TileSourceContext);
}
