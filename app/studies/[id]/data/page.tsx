import type { ReactElement } from "react";
import { DataView } from "@/components/data/data-view";
import { titled } from "@/components/shell/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("data");

export default async function DataPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <DataView studyId={(await params).id} />;
}
