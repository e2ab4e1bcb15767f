import type { ReactElement } from "react";
import { HistoryView } from "@/components/history/history-view";
import { titled } from "@/components/shell/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("history");

export default async function HistoryPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <HistoryView studyId={(await params).id} />;
}
