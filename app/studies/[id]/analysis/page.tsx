import type { ReactElement } from "react";
import { AnalysisView } from "@/components/analysis/analysis-view";
import { titled } from "@/components/shell/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("analysis");

export default async function AnalysisPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <AnalysisView studyId={(await params).id} />;
}
