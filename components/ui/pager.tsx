"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { IconButton } from "./button";

interface Paging<Row> {
  shown: readonly Row[];
  /** The index of the first row shown. */
  offset: number;
  /** The controls; nothing while all rows fit on one page. */
  pager: ReactElement | null;
}

export function usePaging<Row>(rows: readonly Row[], pageSize: number): Paging<Row> {
  const t = useTranslations("common.table");
  const [wanted, setWanted] = useState(0);
  if (rows.length <= pageSize) return { shown: rows, offset: 0, pager: null };

  const lastPage = Math.ceil(rows.length / pageSize) - 1;
  const page = Math.min(wanted, lastPage);
  const offset = page * pageSize;
  const shown = rows.slice(offset, offset + pageSize);
  const pager = (
    <div className="flex shrink-0 items-center justify-end gap-1 border-t px-3 py-1 text-xs text-muted rtl:[&_svg]:rotate-180">
      <span aria-live="polite" className="me-2 tabular-nums">
        {t("range", { first: offset + 1, last: offset + shown.length, total: rows.length })}
      </span>
      <IconButton
        icon={ChevronLeft}
        size="sm"
        label={t("previous")}
        disabled={page === 0}
        onClick={() => setWanted(page - 1)}
      />
      <IconButton
        icon={ChevronRight}
        size="sm"
        label={t("next")}
        disabled={page === lastPage}
        onClick={() => setWanted(page + 1)}
      />
    </div>
  );
  return { shown, offset, pager };
}
