"use client";

import { ArrowDown, ArrowUp } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { cn } from "./cn";
import { usePaging } from "./pager";

export interface Column<Row> {
  key: string;
  header: ReactNode;
  unit?: string;
  cell(row: Row, index: number): ReactNode;
  /** Aligns the column's digits. */
  numeric?: boolean;
  /** Makes the column sortable. */
  sortBy?(row: Row): number | string;
  className?: string;
}

interface DataTableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey(row: Row, index: number): string | number;
  /** Turns each row's first cell into a button. */
  onSelect?(row: Row): void;
  isSelected?(row: Row): boolean;
  empty?: ReactNode;
  /** `Infinity` shows every row, as a printed page must. */
  pageSize?: number;
  className?: string;
}

interface Sorting {
  key: string;
  order: "ascending" | "descending";
}

/** Digits run left to right in every language, so units line up on the right. */
const NUMERIC_CLASS = "text-end rtl:text-start";
const HEADER_CELL_CLASS =
  "sticky top-0 z-10 border-b bg-canvas px-3 py-1.5 text-start align-bottom text-xs font-medium text-muted print:static";

function sorted<Row>(rows: readonly Row[], sortBy: (row: Row) => number | string, sign: number, locale: string): Row[] {
  const { compare } = new Intl.Collator(locale, { numeric: true });
  return rows.toSorted((first, second) => {
    const [a, b] = [sortBy(first), sortBy(second)];
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : compare(String(a), String(b)));
  });
}

function HeaderCell<Row>(props: {
  column: Column<Row>;
  sorting?: Sorting;
  onSort(sorting: Sorting): void;
}): ReactElement {
  const { key, header, unit, numeric, sortBy, className } = props.column;
  const order = props.sorting?.key === key ? props.sorting.order : undefined;
  const Arrow = order === "ascending" ? ArrowUp : ArrowDown;
  return (
    <th scope="col" aria-sort={order} className={cn(HEADER_CELL_CLASS, numeric && NUMERIC_CLASS, className)}>
      {sortBy ? (
        <button
          type="button"
          onClick={() => props.onSort({ key, order: order === "ascending" ? "descending" : "ascending" })}
          className="inline-flex items-center gap-1 [text-align:inherit] hover:text-ink"
        >
          {header}
          {order && <Arrow aria-hidden className="size-3 shrink-0" />}
        </button>
      ) : (
        header
      )}{" "}
      {unit && <span className="block font-normal">{unit}</span>}
    </th>
  );
}

/** A table to read, sort and choose from. The first column heads each row. */
export function DataTable<Row>(props: DataTableProps<Row>): ReactElement {
  const { caption, columns, rows, rowKey, onSelect, isSelected, empty, pageSize = 100, className } = props;
  const t = useTranslations("common.table");
  const locale = useLocale();
  const [sorting, setSorting] = useState<Sorting>();
  const sortBy = columns.find(({ key }) => key === sorting?.key)?.sortBy;
  const ordered = sortBy ? sorted(rows, sortBy, sorting?.order === "ascending" ? 1 : -1, locale) : rows;
  const { shown, offset, pager } = usePaging(ordered, pageSize);

  function renderCell(row: Row, index: number, column: Column<Row>): ReactElement {
    const content = column.cell(row, index);
    const look = cn(
      "border-b px-3 py-1.5 text-start font-normal group-last:border-b-0",
      column.numeric && [NUMERIC_CLASS, "whitespace-nowrap tabular-nums"],
      column.className,
    );
    if (column !== columns[0]) {
      return (
        <td key={column.key} className={look}>
          {content}
        </td>
      );
    }
    return (
      <th key={column.key} scope="row" className={look}>
        {onSelect ? (
          <button type="button" aria-pressed={isSelected?.(row)} className="text-start font-medium text-brand-strong">
            {content}
          </button>
        ) : (
          content
        )}
      </th>
    );
  }

  return (
    <div className={cn("flex min-h-0 min-w-0 flex-col print:block print:max-h-none", className)}>
      <div
        role="group"
        aria-label={caption}
        tabIndex={0}
        className="relative isolate min-h-0 grow overflow-auto -outline-offset-2 print:overflow-visible"
      >
        <table className="w-full border-separate border-spacing-0 text-[0.8125rem]">
          <caption className="sr-only">{caption}</caption>
          <thead>
            <tr>
              {columns.map((column) => (
                <HeaderCell key={column.key} column={column} sorting={sorting} onSort={setSorting} />
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <tr
                key={rowKey(row, offset + index)}
                onClick={onSelect && (() => onSelect(row))}
                className={cn(
                  "group",
                  isSelected?.(row) ? "bg-brand-soft" : onSelect && "cursor-pointer hover:bg-canvas",
                )}
              >
                {columns.map((column) => renderCell(row, offset + index, column))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length === 0 && <p className="px-3 py-6 text-center text-muted">{empty ?? t("empty")}</p>}
      </div>
      {pager}
    </div>
  );
}
