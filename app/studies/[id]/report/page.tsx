import type { ReactElement } from "react";
import { ReportView } from "@/components/report/report-view";
import { titled } from "@/components/shell/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("report");

export default async function ReportPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <ReportView studyId={(await params).id} />;
}
