"use client";

import type { ReactElement, ReactNode } from "react";
import { DataTable } from "@/components/ui";

export interface Figures {
  columns: string[];
  rows: ReactNode[][];
  /** How many columns at the start hold words. The rest are aligned as numbers. */
  textColumns?: number;
}

interface FigureTableProps extends Figures {
  caption: string;
  pageSize?: number;
  className?: string;
}

/** A table of values that are already formatted. */
export function FigureTable({ columns, textColumns = 1, ...table }: FigureTableProps): ReactElement {
  return (
    <DataTable<ReactNode[]>
      {...table}
      rowKey={(_, index) => index}
      columns={columns.map((header, index) => ({
        key: String(index),
        header,
        numeric: index >= textColumns,
        cell: (row) => (index === 0 ? <bdi>{row[index]}</bdi> : row[index]),
      }))}
    />
  );
}
