"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useResource } from "@/components/hooks/resource";
import { Badge, Card, type Column, DataTable, ErrorState, LoadingState, Page, Stat, useFormat } from "@/components/ui";
import { apiPath, request } from "@/lib/api/request";
import type { Storage } from "@/lib/db/storage-schema";
import { PurgeCard } from "./purge-card";

type Row = Storage["studies"][number];

export function StorageView(): ReactElement {
  const t = useTranslations("access.storage");
  const format = useFormat();
  const { data, error, reload } = useResource(["storage"], () => request<Storage>("GET", apiPath`/storage`));
  const megabytes = (bytes: number): string => format.number(bytes / 1e6, 2);

  const columns: Column<Row>[] = [
    {
      key: "name",
      header: t("study"),
      sortBy: ({ name }) => name,
      cell: ({ name, state }) => (
        <span className="flex items-center gap-2">
          <bdi className="font-medium wrap-anywhere">{name}</bdi>
          {state !== "active" && <Badge tone={state === "deleted" ? "warning" : "neutral"}>{t(state)}</Badge>}
        </span>
      ),
    },
    ...(["revisions", "historyBytes", "runs", "runBytes"] as const).map((key): Column<Row> => {
      const isSize = key.endsWith("Bytes");
      return {
        key,
        header: t(key),
        unit: isSize ? t("megabytes") : undefined,
        numeric: true,
        sortBy: (row) => row[key],
        cell: (row) => (isSize ? megabytes(row[key]) : format.whole(row[key])),
      };
    }),
  ];

  return (
    <Page title={t("title")} description={t("description")} className="max-w-6xl">
      <div className="grid items-start gap-4 lg:grid-cols-[1fr_20rem]">
        <Card flush>
          {error && <ErrorState error={error} onRetry={reload} />}
          {!error && !data && <LoadingState />}
          {!error && data && (
            <>
              <Stat
                className="p-4"
                label={t("database")}
                value={format.number(data.databaseBytes / 1e6)}
                unit={t("megabytes")}
                hint={t("databaseHelp")}
              />
              <DataTable caption={t("title")} columns={columns} rows={data.studies} rowKey={({ id }) => id} />
            </>
          )}
        </Card>
        <PurgeCard />
      </div>
    </Page>
  );
}
