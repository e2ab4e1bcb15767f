import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { CompareView } from "@/components/whatif/compare-view";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("what-if");

export default async function ComparePage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <CompareView studyId={(await params).id} />;
}
